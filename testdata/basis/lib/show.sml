(* Printers, and check: a line with the result of a function on each argument. *)

fun joined _ [] = ""
  | joined _ [s] = s
  | joined separator (s :: rest) = s ^ separator ^ joined separator rest

fun unit () = "()"
fun bool b = if b then "true" else "false"
val int = Int.toString
fun word w = "0wx" ^ Word.toString w
val float = Real.toString
fun char c = if Char.isGraph c orelse c = #" " then str c else "<" ^ int (ord c) ^ ">"
fun string s = "\"" ^ concat (map char (explode s)) ^ "\""
fun order LESS = "LESS" | order EQUAL = "EQUAL" | order GREATER = "GREATER"
fun option _ NONE = "NONE" | option show (SOME x) = "SOME " ^ show x
fun list show items = "[" ^ joined "," (map show items) ^ "]"
fun pair (left, right) (a, b) = "(" ^ left a ^ "," ^ right b ^ ")"
val ints = list int

fun check name show f arguments =
  print (name ^ ": " ^ joined " | " (map (fn x => show (f x) handle e => "raise " ^ exnName e) arguments) ^ "\n")

fun value name show x = check name show (fn x => x) [x]

(* Shows what a function notes, in order, and then its result. *)
val notes : string list ref = ref []
fun note s = notes := s :: !notes
fun noted show result = (list (fn s => s) (rev (!notes)) ^ show result) before notes := []
fun trace name show f = check name (noted show) (fn x => (notes := []; f x))

(* Shows what a scanner reads from a string, and what it leaves. *)
fun scans name show scan =
  check name (option (pair (show, string o implode))) (fn s => scan List.getItem (explode s))

fun pairs items = List.concat (map (fn a => map (fn b => (a, b)) items) items)
val minInt = valOf Int.minInt
val maxInt = valOf Int.maxInt
val radixes = [StringCvt.BIN, StringCvt.OCT, StringCvt.DEC, StringCvt.HEX];
