(* Natural numbers of any size, as their digits in base 2^30: the least
   significant first, and no zero last. *)
structure Magnitude' =
struct
  val bits = 30
  val base = 0x40000000

  fun cons (0, []) = []
    | cons (digit, higher) = digit :: higher

  (* The magnitude of an int of either sign. *)
  fun ofInt 0 = []
    | ofInt n = abs (Int.rem (n, base)) :: ofInt (Int.quot (n, base))

  fun compare ([], []) = EQUAL
    | compare ([], _) = LESS
    | compare (_, []) = GREATER
    | compare (a :: higherA, b :: higherB) =
        case compare (higherA, higherB) of
          EQUAL => Int.compare (a, b)
        | unequal => unequal

  (* a + b * factor + carry, which must not be negative. The factor lies between ~base and base. *)
  fun combine (a, [], _, 0) = a
    | combine ([], [], _, carry) = ofInt carry
    | combine ([], b, factor, carry) = combine ([0], b, factor, carry)
    | combine (a, [], factor, carry) = combine (a, [0], factor, carry)
    | combine (a :: higherA, b :: higherB, factor, carry) =
        let
          val sum = a + b * factor + carry
        in
          cons (sum mod base, combine (higherA, higherB, factor, sum div base))
        end

  fun add (a, b) = combine (a, b, 1, 0)
  fun subtract (a, b) = combine (a, b, ~1, 0)
  fun scale (a, factor) = combine ([], a, factor, 0)

  fun multiply ([], _) = []
    | multiply (digit :: higher, b) = combine (cons (0, multiply (higher, b)), b, digit, 0)

  fun divideByDigit ([], _) = ([], 0)
    | divideByDigit (digit :: higher, divisor) =
        let
          val (quotient, remainder) = divideByDigit (higher, divisor)
          val part = remainder * base + digit
        in
          (cons (part div divisor, quotient), part mod divisor)
        end

  (* Long division. Scaled so that the divisor's top digit is at least half the
     base, each guess at a digit of the quotient is at most two too large. *)
  fun divide (_, []) = raise Div
    | divide (a, [digit]) = let val (quotient, remainder) = divideByDigit (a, digit) in (quotient, ofInt remainder) end
    | divide (a, b) =
        let
          val factor = base div (List.last b + 1)
          val divisor = scale (b, factor)
          val (top, lower) = (List.last divisor, length divisor - 1)
          fun guess part =
            if length part <= lower then 0
            else Int.min (base - 1, foldr (fn (digit, n) => n * base + digit) 0 (List.drop (part, lower)) div top)
          fun settle (part, digit) =
            let
              val product = scale (divisor, digit)
            in
              if compare (product, part) = GREATER then settle (part, digit - 1) else (digit, subtract (part, product))
            end
          fun bringDown (next, (quotient, remainder)) =
            let
              val part = cons (next, remainder)
              val (digit, left) = settle (part, guess part)
            in
              (cons (digit, quotient), left)
            end
          val (quotient, remainder) = foldr bringDown ([], []) (scale (a, factor))
        in
          (quotient, #1 (divideByDigit (remainder, factor)))
        end
end
