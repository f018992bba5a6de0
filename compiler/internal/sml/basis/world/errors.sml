(* The ways in which a call on the world can fail. *)
local
  structure OS = (* which names the types *)
  struct
    datatype syserror =
      EPERM | ENOENT | EIO | EBADF | EACCES | EBUSY | EEXIST | EXDEV | ENOTDIR | EISDIR | EINVAL
    | EMFILE | EFBIG | ENOSPC | ESPIPE | EROFS | EPIPE | ENAMETOOLONG | ENOTEMPTY | ELOOP | ENOTSUP

    (* No reader or writer of the Basis gives out its descriptor. *)
    datatype iodesc = Descriptor of int
  end
in
structure System' =
struct
  open OS

  exception SysErr of string * syserror option

  val errors =
    [(EPERM, "EPERM", "Operation not permitted"),
     (ENOENT, "ENOENT", "No such file or directory"),
     (EIO, "EIO", "Input/output error"),
     (EBADF, "EBADF", "Bad file descriptor"),
     (EACCES, "EACCES", "Permission denied"),
     (EBUSY, "EBUSY", "Device or resource busy"),
     (EEXIST, "EEXIST", "File exists"),
     (EXDEV, "EXDEV", "Invalid cross-device link"),
     (ENOTDIR, "ENOTDIR", "Not a directory"),
     (EISDIR, "EISDIR", "Is a directory"),
     (EINVAL, "EINVAL", "Invalid argument"),
     (EMFILE, "EMFILE", "Too many open files"),
     (EFBIG, "EFBIG", "File too large"),
     (ENOSPC, "ENOSPC", "No space left on device"),
     (ESPIPE, "ESPIPE", "Illegal seek"),
     (EROFS, "EROFS", "Read-only file system"),
     (EPIPE, "EPIPE", "Broken pipe"),
     (ENAMETOOLONG, "ENAMETOOLONG", "File name too long"),
     (ENOTEMPTY, "ENOTEMPTY", "Directory not empty"),
     (ELOOP, "ELOOP", "Too many levels of symbolic links"),
     (ENOTSUP, "ENOTSUP", "Operation not supported")]

  fun withName name = List.find (fn (_, known, _) => known = name) errors
  fun entry error = valOf (List.find (fn (known, _, _) => known = error) errors)

  fun errorName error = #2 (entry error)
  fun errorMsg error = #3 (entry error)
  fun syserror name = Option.map #1 (withName name)

  fun failure name = let val (error, _, message) = valOf (withName name) in SysErr (message, SOME error) end

  fun call request =
    let val reply = Prim.system request
    in if Call'.succeeded reply then Call'.result reply else raise failure (Call'.result reply) end

  fun perform request = ignore (call request)
end
end
