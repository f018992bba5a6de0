fun echo (SOME line) = print line
val () = echo (TextIO.inputLine TextIO.stdIn)
val () = echo (TextIO.inputLine TextIO.stdIn)
