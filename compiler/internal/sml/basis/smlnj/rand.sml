(* Park and Miller's minimal standard generator, with the multiplier of 1993. *)
structure Rand =
struct
  type rand = word

  val randMin : rand = 0w1
  val randMax : rand = 0wx7FFFFFFE

  local
    val modulus = 0wx7FFFFFFF
  in
    fun random seed = Word.max (seed mod modulus, randMin) * 0w48271 mod modulus
    fun mkRandom seed = let val state = ref seed in fn () => (state := random (!state); !state) end
    fun norm w = real (Word.toIntX w) / real (Word.toIntX modulus)
  end

  fun range (least, most) =
    if most < least then LibBase.failure {module = "Rand", func = "range", msg = "hi < lo"}
    else fn w => least + Word.toIntX w mod (most - least + 1)
end
