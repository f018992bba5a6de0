signature TIMER =
sig
  type cpu_timer
  type real_timer
  val startCPUTimer : unit -> cpu_timer
  val checkCPUTimes : cpu_timer -> {nongc : {usr : Time.time, sys : Time.time}, gc : {usr : Time.time, sys : Time.time}}
  val checkCPUTimer : cpu_timer -> {usr : Time.time, sys : Time.time}
  val checkGCTime : cpu_timer -> Time.time
  val totalCPUTimer : unit -> cpu_timer
  val startRealTimer : unit -> real_timer
  val checkRealTimer : real_timer -> Time.time
  val totalRealTimer : unit -> real_timer
end

(* A timer is what its clocks said when it started. Collection is not timed apart. *)
structure Timer :> TIMER =
struct
  type cpu_timer = {usr : int, sys : int}
  type real_timer = int

  fun since (clock, start) = Time.fromMicroseconds (Int.toLarge (Call'.clock clock - start))

  fun startCPUTimer () = {usr = Call'.clock "user", sys = Call'.clock "system"}
  fun totalCPUTimer () = {usr = 0, sys = 0}
  fun checkCPUTimer {usr, sys} = {usr = since ("user", usr), sys = since ("system", sys)}
  fun checkCPUTimes timer = {nongc = checkCPUTimer timer, gc = {usr = Time.zeroTime, sys = Time.zeroTime}}
  fun checkGCTime (_ : cpu_timer) = Time.zeroTime

  fun startRealTimer () = Call'.clock "real"
  fun totalRealTimer () = 0
  fun checkRealTimer start = since ("real", start)
end
