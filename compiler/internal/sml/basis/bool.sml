structure Bool =
struct
  datatype bool = datatype bool

  val not = not

  fun toString true = "true"
    | toString false = "false"

  fun scan getc source =
    let
      val start = StringCvt.skipWS getc source
      fun read b = Option.map (fn rest => (b, rest)) (Numeral'.keyword (toString b) getc start)
    in
      case read true of
        NONE => read false
      | found => found
    end

  fun fromString s = StringCvt.scanString scan s
end
