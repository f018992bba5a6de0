signature ATOM =
sig
  type atom
  val atom : string -> atom
  val atom' : substring -> atom
  val toString : atom -> string
  val same : atom * atom -> bool
  val sameAtom : atom * atom -> bool
  val compare : atom * atom -> order
  val lexCompare : atom * atom -> order
  val hash : atom -> word
end

structure Atom :> ATOM =
struct
  (* The hash comes first, and settles nearly every comparison of different atoms. *)
  type atom = word * string

  fun atom s = (HashString.hashString s, s)
  fun atom' part = atom (Substring.string part)
  fun hash ((code, _) : atom) = code
  fun toString ((_, s) : atom) = s

  fun same (a, b) = hash a = hash b andalso toString a = toString b
  val sameAtom = same
  fun lexCompare (a, b) = String.compare (toString a, toString b)
  fun compare (a, b) = case WordKey'.compare (hash a, hash b) of EQUAL => lexCompare (a, b) | unequal => unequal
end

structure AtomKey' =
struct
  type ord_key = Atom.atom
  type hash_key = Atom.atom
  val compare = Atom.compare
  val hashVal = Atom.hash
  val sameKey = Atom.same
end
