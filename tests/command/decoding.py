"""Text as people save it."""
import codecs
import random
import re

from harness import (
    MYDIFF,
    mydiff,
    need_glibc,
    need_plain_build,
    on_terminal,
    run,
    same,
    seeds,
    shell,
    trouble,
    write,
    write_pair,
)

TEXT = "café – 10 €\nnext\n"


def test_encodings_marks_and_line_ends_do_not_count():
    write("b", TEXT)
    for encoding in "utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp1252":
        marks = {"cp1252": [""], "utf-32": ["\ufeff"]}.get(encoding[:6], ["", "\ufeff"])
        for mark in marks:
            for text in (
                TEXT,
                TEXT.replace("\n", "\r\n"),
                TEXT.replace("\n", "\r"),
                TEXT.replace("\n", "\r", 1),
            ):
                write("a", (mark + text).encode(encoding))
                mydiff("--decode", "a", "b", status=0)
                mydiff("--decode", "-q", "a", "b", status=0)


def test_utf16_without_a_mark_is_known_in_any_script():
    for text in (
        "a\n",
        "no newline",
        "Привет, мир",
        "中文文本没有空格\n一二三\n",
        "こんにちは\n",
        "नमस्ते दुनिया\n",
        "😀😀\n",
    ):
        for encoding in "utf-16-le", "utf-16-be":
            write_pair(text.encode(encoding), text)
            mydiff("--decode", "a", "b", status=0)


def test_output_is_utf8_in_any_locale():
    write_pair("É\r\n".encode("utf-16"), "à\n".encode("cp1252"))
    same(mydiff("--decode", "a", "b", env={"LC_ALL": "C"}), "1c1\n< É\n---\n> à\n")
    write("b", "é\n")
    mydiff("--decode", "-i", "a", "b", env={"LC_ALL": "C"}, status=0)


def test_named_encodings_go_to_iconv():
    write_pair("Привет\n".encode("koi8-r"), "Привет\n".encode("shift_jis"))
    mydiff("--decode=KOI8-R,SHIFT_JIS", "a", "b", status=0)
    mydiff("--decode=KOI8-R", "a", "b")
    write("b", "Привет\n")
    mydiff("--decode=KOI8-R,", "a", "b", status=0)


def test_a_code_that_stands_for_two_characters_is_decoded_at_any_offset():
    need_plain_build()
    need_glibc()
    for encoding, code in ("EUC-JISX0213", b"\xa4\xf7"), ("SHIFT_JISX0213", b"\x82\xf5"):
        for lead in range(7):
            write_pair(b"x" * lead + code * 9000, "x" * lead + "\u304b\u309a" * 9000)
            result = shell(f'ulimit -v 500000; timeout 60 "$0" --decode={encoding},UTF-8 a b')
            assert (result.returncode, result.stderr) == (0, b""), (encoding, lead)


def test_long_text_is_decoded_alike_at_every_boundary():
    for seed in seeds(40):
        rng = random.Random(seed)
        parts = rng.sample(["plain ASCII " * 4, "\r\n", "\r", "\n", "é", "я", "日", "😀"], 4) + [
            "\r\n"
        ]
        text = "x" + "".join(rng.choices(parts, k=9000))
        write("b", re.sub("\r\n?", "\n", text))
        for encoding in "utf-16", "utf-16-be", "utf-32", "utf-8":
            write("a", text.encode(encoding))
            mydiff(f"--decode={encoding.replace('-be', 'be')},", "a", "b", status=0)
        write("b", text.replace("\r\n", "\n"))
        if "\r\r\n" not in text:
            mydiff("--strip-trailing-cr", "a", "b", status=0)


def test_undecodable_input_is_named_with_its_offset():
    for option, content, offset in (
        ("--decode", codecs.BOM_UTF16_LE + b"a\0\0\xd8b\0", 4),
        ("--decode", b"ab\x81", 2),
        ("--decode", codecs.BOM_UTF16_LE + b"a\0b", 4),
        ("--decode=UTF-8", b"abc\xff", 3),
        ("--decode", codecs.BOM_UTF8 + b"a\xe9", 4),
        ("--decode=UTF-8", b"a\xf4\x90\x80\x80", 1),
    ):
        write_pair("fine\n", content)
        message = trouble(option, "a", "b")
        assert ": b: " in message, message
        assert f"offset {offset};" in message, message


def test_a_stray_byte_does_not_make_utf8_another_encoding():
    text = "déjà vu\nnaïve\n".encode()
    write_pair(text, text + b"x\xff\n")
    same(mydiff("--decode", "a", "b"), b"2a3\n> x\xff\n")
    write("a", text + b"x\xfe\n")
    mydiff("--decode", "a", "b")


def test_a_doubtful_guess_is_named():
    for text, encoding in ("Привет, мир", "cp1251"), ("テストの日本語", "shift_jis"), ("中文文本", "gbk"):
        write_pair(text.encode(encoding), "x\n")
        assert re.search(
            b": a: .*(?i:Windows-1252).*--decode=ENC",
            run(MYDIFF, "--decode", "a", "b", status=1).stderr,
        ), encoding
    for text in "ação, größer, päivää", "“déjà…” — 5 €", "————————":
        write_pair(text.encode("cp1252"), text)
        mydiff("--decode", "a", "b", status=0)


def test_copies_of_a_binary_file_in_a_tree_are_equal_in_any_encoding():
    for side in "AB":
        write(f"{side}/image", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff")
    for option in "--decode=SHIFT_JIS", "--decode=UTF-8,UTF-16":
        mydiff(option, "A", "B", status=0)


def test_utf8_appended_to_utf16_is_named():
    start = "first\r\n".encode("utf-16")
    for tail in (
        b"ab\r\n",
        b"odd\r\n",
        b"unix line\n",
        "café 1\n".encode(),
        b"in between\r\n" + "last\r\n".encode("utf-16-le"),
    ):
        write_pair(start + tail, "x\n")
        assert f"UTF-8 appended at byte offset {len(start)}" in trouble("--decode", "a", "b"), tail
    for text in "a\n丁七万丈三上下\n", "a\n不上", "a\nਪੰਜਾਬੀ", "a\nગુજરાતી":
        write_pair(text.encode("utf-16"), text)
        mydiff("--decode", "a", "b", status=0)


def test_named_utf16_finds_its_byte_order():
    for text in "plain\n", "Привет", "中文文本没有空格", "😀\n":
        for name in "utf-16", "utf-32":
            for order in "le", "be":
                write_pair(text.encode(f"{name}-{order}"), text)
                mydiff(f"--decode={name},", "a", "b", status=0)


def test_binary_files_stay_binary():
    for content in (
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x81",
        b"a\0",
        b"abc\0def\n",
        b"one\ntwo\nthree\n\0",
    ):
        write_pair(content, "text\n")
        for options in [], ["--decode"]:
            same(mydiff(*options, "a", "b"), "Binary files a and b differ\n")


def test_wide_text_reported_as_binary_gets_a_hint():
    for encoding in "UTF-16LE", "UTF-32BE":
        write_pair(("\ufeff" + TEXT).encode(encoding), TEXT)
        result = run(MYDIFF, "a", "b", status=1)
        same(result.stdout, "Binary files a and b differ\n")
        same(result.stderr, f"{MYDIFF}: a is {encoding}; --decode compares it as text\n")
        mydiff("-q", "a", "b")


def test_invisible_differences_are_explained_on_a_terminal():
    for old, hint in (
        ("é\r\nb\r\n", "CRLF line ends (--strip-trailing-cr"),
        ("\ufeffé\nb\n", "a byte-order mark (--decode"),
        (b"\xe9\nb\n", "the encoding (--decode"),
        ("é \t\nb\n", "trailing space (-Z"),
        ("e\u0301\nb\n", "Unicode normalization"),
        ("é\rb\r", "CR line ends (--decode"),
    ):
        write_pair(old, "é\nb\n")
        message = on_terminal("a", "b", stream="stderr").decode()
        assert f"differ only in {hint}" in message, message
        assert message.count("\n") == 1, message
        mydiff("a", "b")
    write_pair("a \r\n", "b\n")
    same(on_terminal("a", "b", stream="stderr"), "")
