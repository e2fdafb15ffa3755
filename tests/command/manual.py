"""The examples in the README and in doc/ do what those pages say."""
import os
import re
import subprocess
import textwrap

from harness import ENV, MYDIFF, TOP, need, run, same, write

PAGES = [TOP / "README.md", *sorted(TOP.glob("doc/*.md"))]


def put_mydiff_on_path():
    """Return an environment in which the shell finds mydiff, here beside the example files."""
    os.mkdir("bin")
    os.symlink(MYDIFF, "bin/mydiff")
    os.symlink(TOP / "examples", "examples")
    return {"PATH": f"{os.getcwd()}/bin:{ENV['PATH']}"}


def transcripts(page):
    """Yield the commands and the output of each indented block that starts with a prompt."""
    for block in re.findall(r"^    \$ .*\n(?:\n*    .*\n)*", page.read_text(), re.M):
        rows = textwrap.dedent(block).splitlines(keepends=True)
        yield (
            "".join(row[2:] for row in rows if row.startswith("$ ")),
            "".join(row for row in rows if not row.startswith("$ ")),
        )


def without_trailing_spaces(text):
    return re.sub(" +$", "", text, flags=re.M)


def test_transcripts_show_the_true_output():
    need("bash", "jq")
    has_perl = not run(
        MYDIFF, "--perl-regexp", "-Ix", os.devnull, os.devnull, status=(0, 2)
    ).returncode
    env = put_mydiff_on_path()
    examples = [example for page in PAGES for example in transcripts(page)]
    assert len(examples) >= 15
    assert not [page for page in PAGES if "\n$ " in page.read_text()], "a prompt lacks its indent"
    for commands, output in examples:
        if "--perl-regexp" in commands and not has_perl:
            continue
        result = run("bash", "-c", commands, env=env, status=(0, 1), stderr=subprocess.STDOUT)
        same(without_trailing_spaces(result.stdout.decode()).encode(), output)


def test_a_recipe_that_accepts_a_pair_also_rejects_one():
    for page in PAGES:
        for commands, output in transcripts(page):
            rows = output.splitlines()
            accepted = [row for row in rows if row == "same" or row.endswith(" are identical")]
            assert not accepted or len(accepted) < len(rows), (page, commands)


def test_the_makefile_recipe_ignores_comments_and_rounding():
    need("make")
    env = put_mydiff_on_path()
    write("Makefile", re.search("```make\n(.*?)```", PAGES[0].read_text(), re.S)[1])
    write("expected.txt", "x 1.0\n")
    for output, status in (("x 1.0000001 # note", 0), ("x 1.1", 2)):
        write("simulate", f"#!/bin/sh\necho '# run 7'\necho '{output}'\n")
        os.chmod("simulate", 0o755)
        run("make", "check", env=env, status=status)


def test_links_lead_somewhere():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            if anchor:
                headings = re.findall("^#+ (.*)", target.read_text(), re.M)
                slugs = [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
                assert anchor in slugs, (page, path, anchor)
