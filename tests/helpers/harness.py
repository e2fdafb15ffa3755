"""What the command's tests share, and a runner that speaks TAP.

usage: harness.py TEST_FILE [TEST_NAME...]

Each function named test_* runs in an empty folder of its own.  MYDIFF names
the program; SANITIZED is set if that was built with a sanitizer.  With
SPARING, property tests try fewer seeds.  With NEED_TOOLS, a test that lacks a
tool fails and is not skipped.

Every run states the status that it expects, so a death by a signal fails a test
unless the test asks for it.
"""
import contextlib
import fcntl
import importlib
import os
import pty
import re
import shlex
import shutil
import struct
import subprocess
import sys
import tempfile
import termios
import traceback
import tty
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BUILD_DIR", TOP)).resolve()
MYDIFF = str(Path(os.environ.get("MYDIFF", BUILD / "src/mydiff")).resolve())
TUNABLE = str(BUILD / "tests/mydiff-tunable")
ENV = {
    name: value
    for name, value in os.environ.items()
    if not re.match("LC_|LANG|GIT_|NO_COLOR|COLUMNS|LESS|PAGER|XDG_|POSIXLY|MAKE|MFLAGS", name)
}
ENV.update(LC_ALL="C.UTF-8", TERM="xterm", TZ="UTC", GIT_CONFIG_GLOBAL=os.devnull)
SPARING = bool(os.environ.get("SPARING") or os.environ.get("SANITIZED"))
PATIENCE = 300  # Seconds until a run counts as hung.

# For runs on random input, whose status is then held to that of an oracle.
VERDICT = (0, 1)
ANY_EXIT = (0, 1, 2)


class Skip(Exception):
    pass


class Missing(Skip):
    """A tool that could be installed."""


def need(*programs):
    for program in programs:
        if not shutil.which(program):
            raise Missing(f"{program} is not installed")


def need_gnu_diff():
    need("diff")
    if not run("diff", "--version").stdout.startswith(
        (b"diff (GNU diffutils) 3.8", b"diff (GNU diffutils) 3.10")
    ):
        raise Missing("the oracle is GNU diff 3.8 or 3.10")


def need_plain_build():
    """The test limits or inspects the memory of mydiff, or preloads a library, as on Linux."""
    need_linux()
    if os.environ.get("SANITIZED"):
        raise Skip("a sanitizer is in the way")


def need_linux():
    if sys.platform != "linux":
        raise Skip("this needs a facility that only Linux has")


def need_full_run():
    if SPARING:
        raise Skip("this is slow, and shows nothing about a build")


def seeds(count):
    return range(max(count // 8, 1) if SPARING else count)


def need_glibc():
    if b"libc.so.6" not in read(MYDIFF):
        raise Skip("this needs glibc's locales, encodings or allocator")


def preloadable(name):
    """Compile the helper NAME as a library for LD_PRELOAD, and return its path."""
    need_plain_build()
    need_glibc()
    compiler, source = shlex.split(os.environ.get("CC", "cc")), TOP / f"tests/helpers/{name}.c"
    succeed(*compiler, "-shared", "-fPIC", "-w", "-o", f"{name}.so", source, "-ldl")
    return os.path.abspath(f"{name}.so")


def make_locale(source, charset):
    """Build a locale in the present folder, and return the environment that selects it."""
    need("localedef")
    need_glibc()
    name = f"{source}.{charset}"
    if run("localedef", "-i", source, "-f", charset, f"./{name}", status=(0, 1, 4)).returncode:
        raise Missing("no locale sources")
    env = {"LC_ALL": name, "LOCPATH": os.getcwd()}
    same(succeed("locale", "charmap", env=env), f"{charset}\n")
    return env


def as_bytes(text):
    return text.encode("utf-8", "surrogateescape") if isinstance(text, str) else text


def write(name, content=""):
    path = Path(os.fsdecode(name))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(as_bytes(content))


def write_pair(old, new):
    write("a", old)
    write("b", new)


def read(name):
    return Path(name).read_bytes()


def lines(items):
    return "".join(f"{item}\n" for item in items)


def check_status(actual, wanted, *context):
    """Insist that ACTUAL is the status WANTED, or one of several.  Death by a signal is negative."""
    assert actual in (wanted if isinstance(wanted, tuple) else (wanted,)), (actual, *context)


def run(*argv, status=0, env=None, **options):
    """Run ARGV, insist on STATUS, and return the result."""
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    options.setdefault("stdout", subprocess.PIPE)
    options.setdefault("stderr", subprocess.PIPE)
    result = subprocess.run(argv, env={**ENV, **(env or {})}, timeout=PATIENCE, **options)
    check_status(result.returncode, status, argv, result.stderr)
    return result


@contextlib.contextmanager
def running(*argv, status, env=None, **options):
    """Run ARGV beside the body of a with statement, and then insist on STATUS."""
    with subprocess.Popen(argv, env={**ENV, **(env or {})}, **options) as process:
        try:
            yield process
        except BaseException:
            process.kill()
            raise
    check_status(process.returncode, status, argv)


def succeed(*argv, **options):
    return run(*argv, **options).stdout


def mydiff(*args, status=1, **options):
    """Run mydiff, insist on STATUS and silence, and return its output.  A view may give hints."""
    result = run(MYDIFF, *args, status=status, **options)
    is_view = any(str(arg).startswith(("--split", "--inline")) for arg in args)
    for message in result.stderr.splitlines():
        assert is_view and re.search(b"differ only|the largest", message), (args, message)
    return result.stdout


def tuned(thresholds, *args, status=1, env=None):
    """Run mydiff with THRESHOLDS, which tests/helpers/thresholds.c describes, and insist on STATUS."""
    return run(TUNABLE, *args, status=status, env={"THRESHOLDS": thresholds, **(env or {})})


def trouble(*args, **options):
    """Run mydiff, insist on status 2, and return its message."""
    result = run(MYDIFF, *args, status=2, **options)
    assert result.stderr, result
    return os.fsdecode(result.stderr)


def shell(script, *args, program=MYDIFF, **options):
    """Run SCRIPT in bash, with PROGRAM as $0.  A failure anywhere in a pipeline counts."""
    return run("bash", "-o", "pipefail", "-c", script, program, *args, **options)


def same(actual, expected):
    assert as_bytes(actual) == as_bytes(
        expected
    ), f"\n   got {actual[:2000]!r}\nwanted {expected[:2000]!r}"


def changed_lines(normal_diff):
    return len(re.findall(rb"(?m)^[<>]", normal_diff))


def without_colors(output):
    return re.sub(rb"\x1b\[[0-9;]*m", b"", output)


def open_terminal(columns=80):
    reader, writer = pty.openpty()
    tty.setraw(writer)
    fcntl.ioctl(writer, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
    return reader, writer


def drain(reader):
    chunks = []
    try:
        while chunk := os.read(reader, 1 << 16):
            chunks.append(chunk)
    except OSError:  # How a terminal says that its other end is closed.
        pass
    os.close(reader)
    return b"".join(chunks)


def on_terminal(*args, status=1, stream="stdout", columns=80, env=None, **others):
    """Return what mydiff writes to a terminal on STREAM, and insist on STATUS."""
    reader, writer = open_terminal(columns)
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, stream: writer, **others}
    with running(MYDIFF, *args, status=status, env=env, **streams):
        os.close(writer)
        return drain(reader)


def run_test(number, name, test):
    """Return false if TEST fails."""
    folder = tempfile.mkdtemp(prefix="mydiff-test-")
    os.chdir(folder)
    try:
        test()
        print(f"ok {number} - {name}")
        return True
    except Exception as cause:
        if isinstance(cause, Skip) and not (
            isinstance(cause, Missing) and os.environ.get("NEED_TOOLS")
        ):
            print(f"ok {number} - {name} # SKIP {cause}")
            return True
        print(f"not ok {number} - {name}")
        print(re.sub("(?m)^", "# ", traceback.format_exc()[-6000:]))
        return False
    finally:
        os.chdir("/")
        subprocess.run(["rm", "-rf", folder])


def main():
    if not __debug__:
        sys.exit("harness.py: the tests are assertions, which -O and PYTHONOPTIMIZE turn off")
    sys.dont_write_bytecode = True
    sys.stdout.reconfigure(line_buffering=True, errors="backslashreplace")
    sys.modules["harness"] = sys.modules[__name__]
    sys.path.append(str(TOP / "tests/command"))
    module = importlib.import_module(Path(sys.argv[1]).stem)
    names = sys.argv[2:] or [name for name in vars(module) if name.startswith("test_")]
    print(f"1..{len(names)}")
    passed = [run_test(number, name, getattr(module, name)) for number, name in enumerate(names, 1)]
    sys.exit(0 if passed and all(passed) else 1)


if __name__ == "__main__":
    main()
