use "lib/show.sml";

val (began, timer, processor) = (Time.now (), Timer.startRealTimer (), Timer.startCPUTimer ())
val pause = Time.fromMilliseconds 20
val () = OS.Process.sleep pause
fun notLess (a, b) = Time.>= (a, b)

val () = value "Time.now" (list bool) [Date.year (Date.fromTimeUniv began) > 2020, notLess (Time.- (Time.now (), began), pause)]
val () = value "real" (list bool)
  (let val taken = Timer.checkRealTimer timer in [notLess (taken, pause), notLess (Timer.checkRealTimer (Timer.totalRealTimer ()), taken)] end)
val {usr, sys} = Timer.checkCPUTimer processor
val {nongc, gc} = Timer.checkCPUTimes (Timer.totalCPUTimer ())
val () = value "processor" (list bool)
  (map notLess [(usr, Time.zeroTime), (sys, Time.zeroTime), (Time.+ (#usr nongc, #usr gc), usr), (Timer.checkGCTime processor, Time.zeroTime)])

val () = check "OS.Process.getEnv" bool (isSome o OS.Process.getEnv) ["PATH", "LOCKSTEP_HAS_NO_SUCH_VARIABLE"]
val () = value "OS.Process.system" bool (OS.Process.isSuccess (OS.Process.system "false"))

val () = OS.Process.atExit (fn () => print "last\n")
val () = OS.Process.atExit (fn () => (print "second\n"; OS.Process.atExit (fn () => print "ignored\n"); raise Div))
val () = OS.Process.atExit (fn () => print "first\n")
val () = OS.Process.exit OS.Process.success
