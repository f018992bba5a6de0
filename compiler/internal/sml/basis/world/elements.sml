(* What streams need to know of their elements: characters, or bytes. *)
signature ELEMENTS' =
sig
  type elem
  type vector
  type array
  type vector_slice
  type array_slice

  val name : string
  val fromString : string -> vector
  val toString : vector -> string

  val single : elem -> vector
  val length : vector -> int
  val sub : vector * int -> elem
  val part : vector * int * int -> vector
  val concat : vector list -> vector

  val slice : vector * int * int option -> vector_slice
  val ofSlice : vector_slice -> vector
  val buffer : int -> array_slice
  val room : array_slice -> int
  val contents : array_slice -> vector
  val store : vector * array_slice -> unit
end
