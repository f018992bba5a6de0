(* Integers of a fixed size, as wider ones that are kept in range. The front end
   overloads literals and operators at this type. *)

structure Int32' =
struct
  datatype int = Int32 of Int.int
end

structure Int32 =
struct
  local
    val largest : Int.int = 0x7FFFFFFF
    val least : Int.int = ~0x80000000
    open Int32'

    fun narrow n = if n < least orelse n > largest then raise Overflow else Int32 n
    fun arithmetic operation (Int32 a, Int32 b) = narrow (operation (a, b))
  in
    type int = int

    val precision = SOME 32
    val minInt = SOME (Int32 least)
    val maxInt = SOME (Int32 largest)

    fun toInt (Int32 n) = Int.toInt n
    fun fromInt n = narrow (Int.fromInt n)
    fun toLarge (Int32 n) = Int.toLarge n
    fun fromLarge n = narrow (Int.fromLarge n)

    fun quot operands = arithmetic Int.quot operands
    fun rem operands = arithmetic Int.rem operands

    fun compare (Int32 a, Int32 b) = Int.compare (a, b)
    fun min (Int32 a, Int32 b) = Int32 (Int.min (a, b))
    fun max (Int32 a, Int32 b) = Int32 (Int.max (a, b))
    fun sign (Int32 n) = Int.sign n
    fun sameSign (a, b) = sign a = sign b

    fun fmt radix (Int32 n) = Int.fmt radix n
    fun toString (Int32 n) = Int.toString n
    fun scan radix getc source = Option.map (fn (n, rest) => (narrow n, rest)) (Int.scan radix getc source)
    fun fromString s = StringCvt.scanString (scan StringCvt.DEC) s

    fun op + operands = arithmetic Int.+ operands
    fun op - operands = arithmetic Int.- operands
    fun op * operands = arithmetic Int.* operands
    fun op div operands = arithmetic Int.div operands
    fun op mod operands = arithmetic Int.mod operands
    fun ~ (Int32 n) = narrow (Int.~ n)
    fun abs (Int32 n) = narrow (Int.abs n)
    fun (Int32 a) < (Int32 b) = Int.< (a, b)
    fun (Int32 a) <= (Int32 b) = Int.<= (a, b)
    fun (Int32 a) > (Int32 b) = Int.> (a, b)
    fun (Int32 a) >= (Int32 b) = Int.>= (a, b)
  end
end
