/* Files, commands and the clock. The Go package internal/world lists the calls,
 * and its Host answers them as this file does. A tracing build answers none. */
#include "runtime.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

#define FILE_BLOCK (64 * KiB)
#define MILLION 1000000

static char **command_line;
static int64_t start_time;

/* Writes to one file gather here, until any other call is made. */
static struct { int descriptor; struct text text; } unwritten;
static struct { int descriptor, number; } failed_write; /* which the program has yet to hear of */

static int64_t microseconds(struct timespec t) { return (int64_t)t.tv_sec * MILLION + t.tv_nsec / 1000; }

static struct timespec timespec_of(int64_t time) {
  int64_t fraction = (time % MILLION + MILLION) % MILLION;
  return (struct timespec){.tv_sec = (time - fraction) / MILLION, .tv_nsec = fraction * 1000};
}

static int64_t clock_time(clockid_t which) {
  struct timespec t;
  clock_gettime(which, &t);
  return microseconds(t);
}

static void start_system(char **arguments) {
  command_line = arguments;
  start_time = clock_time(CLOCK_MONOTONIC);
}

static void write_file(int descriptor, const char *bytes, word length) {
  for (word done = 0; done < length;) {
    ssize_t written = write(descriptor, bytes + done, smaller(length - done, GiB));
    if (written >= 0) {
      done += (word)written;
    } else if (errno != EINTR) {
      failed_write.descriptor = descriptor;
      failed_write.number = errno;
      return;
    }
  }
}

static void flush_file(void) {
  write_file(unwritten.descriptor, unwritten.text.bytes, unwritten.text.length);
  unwritten.text.length = 0;
}

/* Each function below adds its result to a reply. It gives 0, or else sets errno and gives -1. */

static int report_failed_write(int descriptor) {
  if (!failed_write.number || failed_write.descriptor != descriptor) return 0;
  errno = failed_write.number;
  failed_write.number = 0;
  return -1;
}

static int add_decimal(struct text *reply, int64_t n, const char *after) {
  char digits[32];
  snprintf(digits, sizeof digits, "%" PRId64 "%s", n, after);
  add_text(reply, digits);
  return 0;
}

static int add_count(struct text *reply, int64_t n) { return n < 0 ? -1 : add_decimal(reply, n, ""); }

static int add_block(struct text *reply, const char *bytes, ssize_t length) {
  if (length < 0) return -1;
  add_bytes(reply, bytes, (word)length);
  return 0;
}

static int open_file(struct text *reply, const char *path, char mode) {
  int flags = mode == 'r' ? O_RDONLY : O_WRONLY | O_CREAT | (mode == 'a' ? O_APPEND : O_TRUNC);
  int descriptor = open(path, flags | O_CLOEXEC, 0666);
  if (descriptor >= 0 && mode == 'a') lseek(descriptor, 0, SEEK_END);
  return add_count(reply, descriptor);
}

static int buffer_write(int descriptor, value text) {
  if (descriptor != unwritten.descriptor || unwritten.text.length + SIZE(text) > FILE_BLOCK) flush_file();
  unwritten.descriptor = descriptor;
  if (SIZE(text) > FILE_BLOCK) write_file(descriptor, (char *)BYTES(text), SIZE(text));
  else add_bytes(&unwritten.text, BYTES(text), SIZE(text));
  return report_failed_write(descriptor);
}

static int describe_file(struct text *reply, const char *path) {
  struct stat info;
  if (stat(path, &info) != 0) return -1;
  add_text(reply, S_ISDIR(info.st_mode) ? "d " : "f ");
  add_decimal(reply, info.st_size, " ");
  add_decimal(reply, microseconds(info.st_mtim), " ");
  add_decimal(reply, (int64_t)info.st_dev, ":");
  return add_decimal(reply, (int64_t)info.st_ino, "");
}

static int add_full_path(struct text *reply, const char *path) {
  char *full = realpath(path, 0);
  if (!full) return -1;
  add_text(reply, full);
  free(full);
  return 0;
}

static int by_name(const struct dirent **a, const struct dirent **b) { return strcmp((*a)->d_name, (*b)->d_name); }

static int list_folder(struct text *reply, const char *path) {
  struct dirent **entries;
  int count = scandir(path, &entries, 0, by_name);
  if (count < 0) return -1;
  for (int i = 0; i < count; i++) {
    const char *name = entries[i]->d_name;
    if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0) add_bytes(reply, name, strlen(name) + 1);
    free(entries[i]);
  }
  free(entries);
  return 0;
}

static int make_temporary(struct text *reply) {
  const char *folder = getenv("TMPDIR");
  add_text(reply, folder && *folder ? folder : "/tmp");
  add_text(reply, "/smlXXXXXX");
  int descriptor = mkstemp(reply->bytes + 1);
  return descriptor < 0 ? -1 : close(descriptor);
}

static int add_variable(struct text *reply, const char *name) {
  const char *text = getenv(name);
  errno = ENOENT;
  return text ? add_block(reply, text, (ssize_t)strlen(text)) : -1;
}

static int add_arguments(struct text *reply) {
  for (char **next = command_line; *next; next++) add_bytes(reply, *next, strlen(*next) + 1);
  return 0;
}

static int run_command(struct text *reply, const char *command) {
  flush();
  int status = system(command);
  if (status < 0) return -1;
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGINT) raise(SIGINT); /* Ctrl-C was for us too */
  return add_count(reply, WIFEXITED(status) ? WEXITSTATUS(status) : 1);
}

static int sleep_for(int64_t time) {
  flush();
  struct timespec left = timespec_of(time);
  while (nanosleep(&left, &left) != 0 && errno == EINTR) {}
  return 0;
}

static int64_t read_clock(const char *which) {
  if (strcmp(which, "now") == 0) return clock_time(CLOCK_REALTIME);
  if (strcmp(which, "real") == 0) return clock_time(CLOCK_MONOTONIC) - start_time;
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  struct timeval used = strcmp(which, "user") == 0 ? usage.ru_utime : usage.ru_stime;
  return (int64_t)used.tv_sec * MILLION + used.tv_usec;
}

static int is_op(value op, const char *name) { return SIZE(op) == strlen(name) && memcmp(BYTES(op), name, SIZE(op)) == 0; }

static int perform_call(struct text *reply, value op, const char *a, const char *b) {
  static char block[FILE_BLOCK];
  int descriptor = (int)strtol(a, 0, 10);
  int64_t n = strtoll(b, 0, 10);
  struct stat info;
  if (is_op(op, "open")) return open_file(reply, a, b[0]);
  if (is_op(op, "read")) return add_block(reply, block, read(descriptor, block, smaller((word)n, sizeof block)));
  if (is_op(op, "flush")) return report_failed_write(descriptor);
  if (is_op(op, "seek")) return lseek(descriptor, n, SEEK_SET) < 0 ? -1 : 0;
  if (is_op(op, "tell")) return add_count(reply, lseek(descriptor, 0, SEEK_CUR));
  if (is_op(op, "size")) return fstat(descriptor, &info) != 0 ? -1 : add_count(reply, info.st_size);
  if (is_op(op, "close")) return close(descriptor) != 0 ? -1 : report_failed_write(descriptor);
  if (is_op(op, "stat")) return describe_file(reply, a);
  if (is_op(op, "readlink")) return add_block(reply, block, readlink(a, block, sizeof block));
  if (is_op(op, "fullpath")) return add_full_path(reply, a);
  if (is_op(op, "access")) return access(a, (strchr(b, 'r') ? R_OK : 0) | (strchr(b, 'w') ? W_OK : 0) | (strchr(b, 'x') ? X_OK : 0));
  if (is_op(op, "list")) return list_folder(reply, a);
  if (is_op(op, "chdir")) return chdir(a);
  if (is_op(op, "mkdir")) return mkdir(a, 0777);
  if (is_op(op, "rmdir")) return rmdir(a);
  if (is_op(op, "remove")) return unlink(a);
  if (is_op(op, "rename")) return rename(a, b);
  if (is_op(op, "settime")) return utimensat(AT_FDCWD, a, (struct timespec[]){timespec_of(n), timespec_of(n)}, 0);
  if (is_op(op, "tmpname")) return make_temporary(reply);
  if (is_op(op, "getenv")) return add_variable(reply, a);
  if (is_op(op, "arguments")) return add_arguments(reply);
  if (is_op(op, "system")) return run_command(reply, a);
  if (is_op(op, "sleep")) return sleep_for(strtoll(a, 0, 10));
  if (is_op(op, "clock")) return add_decimal(reply, read_clock(a), "");
  errno = ENOTSUP;
  return -1;
}

static const char *error_name(int number) {
#define NAMED(name) case name: return #name;
  switch (number) {
    NAMED(EPERM) NAMED(ENOENT) NAMED(EBADF) NAMED(EACCES) NAMED(EBUSY) NAMED(EEXIST) NAMED(EXDEV)
    NAMED(ENOTDIR) NAMED(EISDIR) NAMED(EINVAL) NAMED(EMFILE) NAMED(EFBIG) NAMED(ENOSPC) NAMED(ESPIPE)
    NAMED(EROFS) NAMED(EPIPE) NAMED(ENAMETOOLONG) NAMED(ENOTEMPTY) NAMED(ELOOP) NAMED(ENOTSUP)
  }
  return "EIO";
}

/* Copies a string out of the heap, and says whether it is free of zero bytes. */
static int copy_argument(struct text *copy, value s) {
  copy->length = 0;
  add_bytes(copy, BYTES(s), SIZE(s));
  errno = EINVAL;
  return strlen(copy->bytes) == copy->length;
}

value ioSystem(value op, value a, value b) {
  static struct text first, second, reply;
  if (program.traces) return trace_system(op, a, b);
  reply.length = 0;
  add_text(&reply, "+");
  int failed = !copy_argument(&first, a);
  if (is_op(op, "write")) {
    failed = buffer_write(atoi(first.bytes), b);
  } else if (!failed) {
    flush_file();
    failed = !copy_argument(&second, b) || perform_call(&reply, op, first.bytes, second.bytes);
  }
  if (failed) {
    const char *name = error_name(errno);
    reply.length = 0;
    add_text(&reply, "-");
    add_text(&reply, name);
  }
  return new_string(reply.bytes, reply.length);
}
