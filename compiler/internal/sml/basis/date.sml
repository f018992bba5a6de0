(* The Gregorian calendar. The local time zone is UTC, so that a program runs alike everywhere. *)
structure Date :> DATE =
struct
  datatype weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun
  datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
  exception Date

  (* The seconds are those since 1970 began, by the clocks of the date's own zone. *)
  type date = {seconds : int, offset : Time.time option}

  val months = [Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec]
  val monthNames =
    ["January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November", "December"]
  val weekdays = [Sun, Mon, Tue, Wed, Thu, Fri, Sat]
  val weekdayNames = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"]
  fun short name = substring (name, 0, 3)

  fun position _ [] = NONE
    | position x (first :: rest) = if x = first then SOME 0 else Option.map (fn i => i + 1) (position x rest)

  val dayLength = 86400

  (* The day on which a month starts, from 0 for January. It counts years from March, so that a leap day comes last. *)
  fun firstDay (year, month) =
    let
      val years = year + (month - 2) div 12
      val daysBefore1970 = 719468
    in
      years * 365 + years div 4 - years div 100 + years div 400 + ((month - 2) mod 12 * 153 + 2) div 5 - daysBefore1970
    end

  fun wholeSeconds t = Int.fromLarge (Time.toMicroseconds t) div 1000000

  fun date {year, month, day, hour, minute, second, offset} =
    let
      val west = getOpt (Option.map wholeSeconds offset, 0)
      val days = firstDay (year, valOf (position month months)) + day - 1 + Int.quot (west, dayLength)
    in
      {seconds = days * dayLength + hour * 3600 + minute * 60 + second,
       offset = Option.map (fn _ => Time.fromSeconds (Int.toLarge (Int.rem (west, dayLength)))) offset}
    end
    handle Overflow => raise Date

  fun days (d : date) = #seconds d div dayLength

  fun year d =
    let
      fun downFrom year = if firstDay (year, 0) <= days d then year else downFrom (year - 1)
      val daysIn400Years = 146097
    in
      downFrom (1971 + days d * 400 div daysIn400Years)
    end

  fun monthIndex d = let val year = year d in Range'.skip (1, 12) (fn month => firstDay (year, month) <= days d) - 1 end
  fun weekdayIndex d = (days d + 4) mod 7

  fun month d = List.nth (months, monthIndex d)
  fun day d = days d - firstDay (year d, monthIndex d) + 1
  fun hour (d : date) = #seconds d div 3600 mod 24
  fun minute (d : date) = #seconds d div 60 mod 60
  fun second (d : date) = #seconds d mod 60
  fun weekDay d = List.nth (weekdays, weekdayIndex d)
  fun yearDay d = days d - firstDay (year d, 0)
  fun offset (d : date) = #offset d
  fun isDst (_ : date) = SOME false

  fun localOffset () = Time.zeroTime
  fun fromTimeLocal t = {seconds = wholeSeconds t, offset = NONE}
  fun fromTimeUniv t = {seconds = wholeSeconds t, offset = SOME Time.zeroTime}

  fun toTime d =
    Time.+ (Time.fromSeconds (Int.toLarge (#seconds d)), getOpt (offset d, Time.zeroTime)) handle Time.Time => raise Date

  fun compare (a : date, b : date) = Int.compare (#seconds a, #seconds b)

  fun fmt format d =
    let
      fun padded width n = StringCvt.padLeft #"0" width (Int.toString n)
      fun weekFrom first = padded 2 ((yearDay d + 7 - (weekdayIndex d - first) mod 7) div 7)
      fun field #"a" = short (field #"A")
        | field #"A" = List.nth (weekdayNames, weekdayIndex d)
        | field #"b" = short (field #"B")
        | field #"B" = List.nth (monthNames, monthIndex d)
        | field #"c" = fmt "%a %b " d ^ StringCvt.padLeft #" " 2 (Int.toString (day d)) ^ fmt " %X %Y" d
        | field #"d" = padded 2 (day d)
        | field #"H" = padded 2 (hour d)
        | field #"I" = padded 2 ((hour d - 1) mod 12 + 1)
        | field #"j" = padded 3 (yearDay d + 1)
        | field #"m" = padded 2 (monthIndex d + 1)
        | field #"M" = padded 2 (minute d)
        | field #"p" = if hour d < 12 then "AM" else "PM"
        | field #"S" = padded 2 (second d)
        | field #"U" = weekFrom 0
        | field #"w" = Int.toString (weekdayIndex d)
        | field #"W" = weekFrom 1
        | field #"x" = fmt "%m/%d/%y" d
        | field #"X" = fmt "%H:%M:%S" d
        | field #"y" = padded 2 (year d mod 100)
        | field #"Y" = Int.toString (year d)
        | field #"Z" = if getOpt (offset d, Time.zeroTime) = Time.zeroTime then "UTC" else ""
        | field other = str other
      fun expand [] = []
        | expand (#"%" :: c :: rest) = field c :: expand rest
        | expand (c :: rest) = str c :: expand rest
    in
      concat (expand (explode format))
    end

  fun toString d = fmt "%a %b %d %X %Y" d

  fun scan getc source =
    let
      exception Malformed
      val left = ref source
      fun take NONE = raise Malformed
        | take (SOME (result, rest)) = (left := rest; result)
      fun spaced () = StringCvt.skipWS getc (!left)
      fun oneOf names =
        let
          val (name, rest) = StringCvt.splitl Char.isAlpha getc (spaced ())
        in
          take (Option.map (fn i => (i, rest)) (position name (map short names)))
        end
      fun number () = foldl (fn (digit, n) => n * 10 + digit) 0 (take (Numeral'.prefixed [] 10 getc (spaced ())))
      fun afterColon () = if take (getc (!left)) = #":" then number () else raise Malformed
    in
      (ignore (oneOf weekdayNames);
       SOME (date {month = List.nth (months, oneOf monthNames), day = number (), hour = number (), minute = afterColon (),
                   second = afterColon (), year = number (), offset = NONE},
             !left))
      handle Malformed => NONE
    end

  fun fromString s = StringCvt.scanString scan s
end
