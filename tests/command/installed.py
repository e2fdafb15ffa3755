"""What "make install" leaves, used from outside the build folder."""
import os
import re
import shlex
import xml.etree.ElementTree as ElementTree

from harness import (
    BUILD,
    Skip,
    TOP,
    mydiff,
    need,
    need_plain_build,
    read,
    run,
    same,
    succeed,
    write,
)

CC = shlex.split(os.environ.get("CC", "cc"))
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]


def install():
    """Install below this folder, and return the prefix there."""
    need("make")
    need_plain_build()
    succeed("make", "-C", BUILD, "install-am", f"DESTDIR={os.getcwd()}/root")
    return os.path.dirname(os.path.dirname(find("mydiff.h")))


def find(name):
    return os.path.abspath(succeed("find", "root", "-path", f"*/{name}").decode().strip())


def library_flags():
    need("pkg-config")
    env = {
        "PKG_CONFIG_PATH": os.path.dirname(find("mydiff.pc")),
        "PKG_CONFIG_SYSROOT_DIR": os.path.abspath("root"),
        "PKG_CONFIG_ALLOW_SYSTEM_CFLAGS": "1",
        "PKG_CONFIG_ALLOW_SYSTEM_LIBS": "1",
    }
    flags = shlex.split(succeed("pkg-config", "--cflags", "--libs", "mydiff", env=env).decode())
    return flags + ["-Wl,-rpath," + os.path.dirname(find("libmydiff.a"))]


def build_example(name):
    install()
    succeed(*CC, "-std=c11", *STRICT, TOP / f"examples/{name}.c", *library_flags(), "-o", name)


def test_the_command_runs_and_needs_few_libraries():
    need("readelf")
    program = f"{install()}/bin/mydiff"
    assert (
        b"> 2 eggs\n"
        in run(program, TOP / "examples/old.txt", TOP / "examples/new.txt", status=1).stdout
    )
    needed = re.findall(rb"NEEDED.*\[(.*)\]", succeed("readelf", "-d", program))
    expected = b"ld-", b"libc.", b"libpthread", b"libpcre2-8.", b"libz."
    assert [name for name in needed if not name.startswith(expected)] == []


def declared_functions():
    header = re.sub(r"typedef [^;]*;", "", read(find("mydiff.h")).decode())
    return set(re.findall(r"\b(mydiff_\w+) \(", header))


def test_the_library_exports_only_its_own_names():
    need("nm")
    install()
    names = re.findall(
        r"(?m)^\w+ [A-Z] (\S+)", succeed("nm", "-g", "--defined-only", find("libmydiff.a")).decode()
    )
    assert {name for name in names if not name.startswith("__x86.get_pc")} == declared_functions()


def test_the_shared_library_has_a_soname_and_only_the_public_names():
    need("nm", "readelf")
    install()
    if not (BUILD / "lib/libmydiff.la").exists():
        raise Skip("this build has no shared library")
    assert b"soname: [libmydiff.so.1]" in succeed("readelf", "-d", find("libmydiff.so"))
    names = re.findall(
        r"(?m)^\w+ [A-Z] (\S+)",
        succeed("nm", "-D", "--defined-only", find("libmydiff.so")).decode(),
    )
    assert set(names) == declared_functions()


def test_the_header_serves_cxx():
    need("c++")
    install()
    write(
        "use.cc",
        "#include <mydiff.h>\nint main () { mydiff_options options = MYDIFF_OPTIONS_INIT; mydiff_result *r;\n"
        'mydiff_compare_text ("a", 1, "b", 1, &options, &r); return mydiff_distance (r) != 2; }\n',
    )
    succeed("c++", *STRICT, "-fsyntax-only", "use.cc", *library_flags()[:1])
    if not re.search("i686|musl", CC[0]):
        succeed("c++", "use.cc", *library_flags(), "-o", "use")
        succeed("./use")


def test_the_struct_example():
    build_example("timetable")
    same(
        succeed("./timetable"),
        "  :00 Harbour\n- :06 Beach\n  :14 Market\n- :21 Castle\n+ :23 Castle\n"
        "+ :35 Ski lift\n4 edits\n",
    )


def test_the_edit_graph_example_draws_the_picture_in_the_docs():
    build_example("edit-graph")
    same(succeed("./edit-graph", "ABCABBA", "CBABAC"), read(TOP / "doc/edit-graph.svg"))
    labels = [
        text.text for text in ElementTree.fromstring(succeed("./edit-graph", "<&é\1", "")).iter()
    ]
    assert {"<", "&", "é", "\u2401", "d=4"} <= set(labels)
    run("./edit-graph", "x" * 41, "y", status=2)


def long_options():
    return set(
        re.findall(r"(?m)^  (?:-.(?: NUM)?, |    )(--[-a-z]+)", mydiff("--help", status=0).decode())
    )


def generated(name):
    if not (BUILD / name).exists():
        raise Skip("a cross build generates no manual or completions")
    return BUILD / name


def test_the_manual_is_complete_and_clean():
    need("mandoc")
    page = generated("man/mydiff.1")
    same(succeed("mandoc", "-T", "lint", page), "")
    text = read(page).decode().replace("\\-", "-")
    assert len(long_options()) > 60
    assert all(option in text for option in long_options())


def test_bash_completes_options_and_their_values():
    def complete(*words):
        script = (
            'source "$0"; COMP_WORDS=(mydiff "$@"); COMP_CWORD=$#; _mydiff; echo "${COMPREPLY[@]}"'
        )
        return (
            succeed("bash", "-c", script, generated("completion/mydiff"), *words).decode().split()
        )

    assert {word.rstrip("=") for word in complete("--")} == long_options()
    assert complete("--color", "=", "a") == ["auto", "always"]
    assert complete("file") == []


def test_zsh_gets_a_specification_for_each_option():
    need("zsh")
    output = succeed(
        "zsh",
        "-fc",
        '_arguments() { print -rl -- "$@" }; source "$0"',
        generated("completion/_mydiff"),
    )
    assert set(re.findall(r"(?m)^\*(--[-a-z]+?)(?:=-?)?\[", output.decode())) == long_options()


def test_fish_completes_options():
    need("fish")
    output = succeed(
        "fish",
        "--no-config",
        "-c",
        'source $argv[1]; complete -C "mydiff --"',
        generated("completion/mydiff.fish"),
        env={"HOME": os.getcwd()},
    )
    assert set(re.findall(r"(?m)^--[-a-z]+", output.decode())) == long_options()


def test_the_shared_library_is_installed_with_the_programs():
    need("make")
    need_plain_build()
    if not (BUILD / "lib/libmydiff.la").exists():
        raise Skip("this build has no shared library")
    succeed("make", "-C", BUILD, "install-exec-am", f"DESTDIR={os.getcwd()}/root")
    assert os.path.isfile(find("libmydiff.so.1"))


def test_the_completions_follow_the_name_of_the_command():
    need("make")
    need_plain_build()
    settings = f"DESTDIR={os.getcwd()}/root", "transform=s/^/g-/"
    succeed("make", "-C", BUILD, "install-am", *settings)
    assert read(find("completions/g-mydiff")).endswith(b" g-mydiff\n")
    assert read(find("_g-mydiff")).startswith(b"#compdef g-mydiff\n")
    assert read(find("g-mydiff.fish")).startswith(b"complete -c g-mydiff ")
    succeed("make", "-C", BUILD, "uninstall-am", *settings)
    same(succeed("find", "root", "!", "-type", "d"), "")
