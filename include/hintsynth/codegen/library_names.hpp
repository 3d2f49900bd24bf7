// Names that the headers of the C library and of common platforms have taken.
#pragma once

#include <string_view>

#include "hintsynth/support/text.hpp"

namespace hintsynth::detail {

/// The functions, variables and types of ISO C, POSIX and glibc that are one short word, and those
/// of avr-libc too that a prefix and a generated name would spell.
inline constexpr std::string_view library_names =
    " ACTION DIR ENTER ENTRY FILE FIND VISIT abort abs accept accept4 access acct acos acosh"
    " addrinfo adjtime aio_init aiocb aioinit alarm alloca alphasort asctime asin asinh asprintf"
    " atan atan2 atanh atexit atof atoi atol atoll bcmp bcopy bind brk bsearch btowc bzero"
    " c16rtomb c32rtomb c8rtomb cabs cacos cacosh calloc carg casin casinh catan catanh cbrt ccos"
    " ccosh ceil cexp cfmakeraw chdir chmod chown chroot cimag clearenv clearerr clock clock_t"
    " clog clog10 clone close closedir closefrom closelog cmsghdr cnd_init confstr conj connect"
    " copysign cos cosh cpow cproj creal creat crypt csin csinh csqrt ctan ctanh ctermid ctime"
    " cuserid daddl daemon daylight ddivl dev_t dfmal difftime dirent dirfd dirname div div_t"
    " dladdr dladdr1 dlclose dlerror dlinfo dlmopen dlopen dlsym dlvsym dmull dprintf drand48 drem"
    " dsqrtl dsubl dup dup2 dup3 duplocale dysize eaccess ecvt endgrent endnetent endorder"
    " endpwent endrpcent entry environ erand48 erf erfc execl execle execlp execv execve execveat"
    " execvp execvpe exit exp exp10 exp2 expm1 fabs faccessat fadd faddl fallocate fchdir fchmod"
    " fchmodat fchown fchownat fclose fcloseall fcntl fcvt fd_set fdatasync fdim fdiv fdivl fdopen"
    " fdopendir fegetenv fegetmode feof ferror fesetenv fesetmode fexecve fflush ffma ffmal ffs"
    " ffsl ffsll fgetc fgetgrent fgetpos fgetpwent fgets fgetwc fgetws fileno finite flock"
    " flockfile floor fma fmax fmaxmag fmemopen fmin fminmag fmod fmul fmull fopen fork fpathconf"
    " fprintf fputc fputs fputwc fputws fread free freopen frexp fromfp fromfpx fscanf fseek"
    " fseeko fsetpos fsqrt fsqrtl fstat fstatat fsub fsubl fsync ftell ftello ftruncate futimens"
    " futimes futimesat fwide fwprintf fwrite fwscanf gaicb gamma gcvt getc getchar getcpu getcwd"
    " getdate getdelim getegid getenv geteuid getgid getgrent getgrgid getgrnam getgroups"
    " gethostid getitimer getline getlogin getnetent getopt getpass getpgid getpgrp getpid getppid"
    " getpt getpw getpwent getpwnam getpwuid getresgid getresuid getrlimit getrpcent getrusage"
    " getsid getsubopt gettid getuid getumask getw getwc getwchar getwd glob globfree gmtime"
    " grantpt group gsignal hcreate hdestroy herror hostent hsearch hstrerror htonl htons hypot"
    " id_t ilogb imaxabs imaxdiv index initstate innetgr insque ioctl iovec iruserok isalnum"
    " isalpha isascii isatty isblank iscntrl isctype isdigit iseqsig isfdtype isfinite isgraph"
    " isgreater isinf isless islower isnan isnormal isprint ispunct isspace isupper isxdigit"
    " iszero itimerval j0 j1 jn jrand48 key_t kill killpg labs lchmod lchown lcong48 lconv ldexp"
    " ldiv leaf lfind lgamma linger link linkat listen llabs lldiv llogb llrint llround locale_t"
    " localtime lockf log log10 log1p log2 logb longjmp lrand48 lrint lround lsearch lseek lstat"
    " lutimes madvise malloc mblen mbrlen mbrtoc16 mbrtoc32 mbrtoc8 mbrtowc mbsinit mbsrtowcs"
    " mbstowcs mbtowc memccpy memchr memcmp memcpy memfrob memmem memmove mempcpy memrchr memset"
    " mincore mkdir mkdirat mkdtemp mkfifo mkfifoat mknod mknodat mkostemp mkostemps mkstemp"
    " mkstemps mktemp mktime mlock mlock2 mlockall mmap mmsghdr mode_t modf mprotect mrand48"
    " mremap msghdr msync mtx_init munlock munmap nan nanosleep nearbyint netent newlocale"
    " nextafter nextdown nextup nice nrand48 ntohl ntohs obstack off_t open openat opendir openlog"
    " optarg opterr optind optopt osockaddr passwd pathconf pause pclose perror pipe pipe2 poll"
    " pollfd popen postorder pow ppoll pread preadv preadv2 preorder printf prlimit profil"
    " protoent pselect psiginfo psignal ptsname putc putchar putenv putgrent putpwent puts putw"
    " putwc putwchar pwrite pwritev pwritev2 qecvt qelem qfcvt qgcvt qsort raise rand random"
    " rawmemchr rcmd read readahead readdir readlink readv realloc realpath recv recvfrom recvmmsg"
    " recvmsg regcomp regerror regexec regfree remainder remove remque remquo rename renameat"
    " renameat2 revoke rewind rewinddir rexec rindex rint rlimit rmdir round roundeven rpcent"
    " rpmatch rresvport rusage ruserok sbrk scalb scalbln scalbn scandir scandirat scanf seed48"
    " seekdir select sem_init sem_t send sendmmsg sendmsg sendto servent setbuf setbuffer setegid"
    " setenv seteuid setgid setgrent setgroups sethostid setitimer setjmp setlocale setlogin"
    " setnetent setns setpgid setpgrp setpwent setregid setresgid setresuid setreuid setrlimit"
    " setrpcent setsid setstate setuid setvbuf shutdown sigaction sigaddset sigandset sigblock"
    " sigdelset sigevent sighold sigignore signal signbit signgam sigorset sigpause sigqueue"
    " sigrelse sigreturn sigset sigstack sigval sigwait sin sincos sinh sleep snprintf sockaddr"
    " socket speed_t splice sprintf sqrt srand srand48 srandom sscanf ssignal stack_t stat statx"
    " stpcpy stpncpy strcat strchr strchrnul strcmp strcoll strcpy strcspn strdup strerror"
    " strfromd strfromf strfroml strfry strftime strlen strncat strncmp strncpy strndup strnlen"
    " strpbrk strptime strrchr strsep strsignal strspn strstr strtod strtof strtoimax strtok"
    " strtol strtold strtoll strtoq strtoul strtoull strtoumax strtouq strxfrm swab swprintf"
    " swscanf symlink symlinkat sync syncfs syscall sysconf syslog system tan tanh tcdrain tcflow"
    " tcflush tcgetattr tcgetpgrp tcgetsid tcsetattr tcsetpgrp tdelete tdestroy tee telldir"
    " tempnam termio termios tfind tgamma tgkill time time_t timegm timelocal timer_t times"
    " timespec timeval timex timezone tm tmpfile tmpnam tms toascii tolower toupper towctrans"
    " towlower towupper trunc truncate tsearch ttyname ttyslot twalk tzname tzset ualarm ucred"
    " ufromfp ufromfpx ulong umask uname ungetc ungetwc unlink unlinkat unlockpt unsetenv unshare"
    " uselocale ushort usleep utimbuf utime utimensat utimes utsname valloc vasprintf vdprintf"
    " vfork vfprintf vfscanf vfwprintf vfwscanf vhangup vmsplice vprintf vscanf vsnprintf vsprintf"
    " vsscanf vswprintf vswscanf vsyslog vwprintf vwscanf wait wait3 wait4 waitid waitpid wcpcpy"
    " wcpncpy wcrtomb wctob wctomb wctrans wctype wcwidth winsize wprintf write writev wscanf y0"
    " y1 yn eeprom_update_block eeprom_update_byte eeprom_update_float eeprom_update_word ";

/// Macros without arguments of the C library, Arduino.h, avr-libc and windows.h: all those in
/// small letters, and of those in capitals the ones that someone might choose as a name.
inline constexpr std::string_view macro_names =
    " ABSOLUTE ACD ACI ACO ADC ALTERNATE BIN CALLBACK CHANGE CLOCKS_PER_SEC CLOCK_MONOTONIC"
    " CLOCK_REALTIME CONST DEC DEFAULT DEG_TO_RAD DELETE DIFFERENCE DISPLAY DUPLICATE EACCES EAGAIN"
    " EBUSY ECHO EDOM EEXIST EFAULT EINTR EINVAL EIO ENOENT ENOMEM EPERM ERANGE ERROR ETIME EULER"
    " EXIT_FAILURE EXIT_SUCCESS EXTERNAL FALLING FALSE FAR F_CPU HALF_PI HEX HIGH HUGE_VAL I IGNORE"
    " IN INFINITE INFINITY INPUT INPUT_PULLUP INTERFACE INTERNAL LED_BUILTIN LOW LSBFIRST MAX_PATH"
    " MSBFIRST NAN NEAR NOERROR NO_ERROR OCT OPAQUE OPTIONAL OUT OUTPUT PASSTHROUGH PI PROGMEM PURE"
    " RAD_TO_DEG RAND_MAX REGISTERED RELATIVE RISING SE SEEK_CUR SEEK_END SEEK_SET SERIAL SIGABRT"
    " SIGALRM SIGINT SIGKILL SIGSTOP SIGTERM SP SPE SREG STRICT SYNCHRONIZE THIS TIME_UTC"
    " TRANSPARENT TRUE TWO_PI VOID WAIT_FAILED WAIT_TIMEOUT WINDING XH XL YH YL ZH ZL"
    " abnormal_termination cdecl d_fileno environ exception_code exception_info far finitef"
    " h_addr h_errno hyper interface isascii iscsym iscsymf isnanf lstrcat lstrcmp lstrcmpi"
    " lstrcpy lstrcpyn lstrlen math_errhandling midl_user_allocate midl_user_free near onexit_t"
    " pascal rpc_binding_handle_t rpc_binding_vector_t s6_addr s6_addr16 s6_addr32 s_addr s_host"
    " s_imp s_impno s_lh s_net sa_handler sa_sigaction sched_priority si_addr si_addr_lsb si_arch"
    " si_band si_call_addr si_fd si_int si_lower si_overrun si_pid si_pkey si_ptr si_status"
    " si_stime si_syscall si_timerid si_uid si_upper si_utime si_value sigev_notify_attributes"
    " sigev_notify_function st_atime st_ctime st_mtime strcasecmp strncasecmp sys_errlist"
    " sys_nerr toascii ua_lstrcmp ua_lstrcmpi ua_lstrlen ua_tcscpy uuid_t uuid_vector_t wcswcs"
    " wsprintf wvsprintf ";

/// More of them, which end in a number: an AVR's bits and registers, and the controls of windows.h.
inline constexpr std::string_view numbered_macro_names =
    " CS INT MUX PA PB PC PCINT PD PE PF PG PH PIN PJ PK PL PORT RXC RXEN SM TCNT TIMER TOV TXC "
    "TXEN"
    " UDR chx cmb ctl edt frm grp ico lst psh rad rct scr stc ";

/// `words` has a space on both sides of each.
constexpr bool has_listed(std::string_view words, std::string_view word) {
  return words.find((Text{" "} + word + " ").view()) != std::string_view::npos;
}

constexpr bool is_common_macro(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
  const bool is_binary = stem == "B" && name.find_first_not_of("B01") == std::string_view::npos;
  const bool is_port = stem.size() > 1 && stem.back() >= 'A' && stem.back() <= 'L' &&
                       has_listed(" DDR PIN PORT ", stem.substr(0, stem.size() - 1));
  return has_listed(macro_names, name) || is_port ||
         (stem != name && (is_binary || has_listed(numbered_macro_names, stem)));
}

/// `sinf` and `sinl` are listed as `sin`.
constexpr bool is_library_name(std::string_view name) {
  constexpr std::string_view with_suffixes =
      " acos asin atan atan2 cbrt ceil cos cosh erf exp exp2 fabs floor fma fmax fmin fmod gamma"
      " hypot log log10 log2 modf nan pow round sin sinh sqrt tan tanh trunc ";
  return has_listed(library_names, name) ||
         ((name.ends_with('f') || name.ends_with('l')) &&
          has_listed(with_suffixes, name.substr(0, name.size() - 1)));
}

}  // namespace hintsynth::detail
