structure OS =
struct
  type syserror = System'.syserror
  exception SysErr = System'.SysErr
  val errorMsg = System'.errorMsg
  val errorName = System'.errorName
  val syserror = System'.syserror

  structure FileSys :> OS_FILE_SYS = FileSys'
  structure Path = Path'
  structure Process :> OS_PROCESS = Process'
  structure IO = struct type iodesc = System'.iodesc end
end
