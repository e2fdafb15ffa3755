"""Numbers as locales and spreadsheets print them.  The verdict comes from the values."""
import random
import re
from fractions import Fraction

from harness import changed_lines, lines, mydiff, seeds, write_pair
from separators import are_equal, hints

NBSP, NARROW, BOM = "\u00a0", "\u202f", "\ufeff"

# Each has a mark for thousands, a decimal mark and a minus sign.
NOTATIONS = {
    "C": ("", ".", "-"),
    "English": (",", ".", "-"),
    "Indian": (",", ".", "-"),
    "German": (".", ",", "-"),
    "German, ungrouped": ("", ",", "-"),
    "French": (NARROW, ",", "-"),
    "Swedish": (NBSP, ",", "−"),
    "typed French": (" ", ",", "-"),
    "Swiss": ("'", ".", "-"),
    "typeset Swiss": ("’", ".", "-"),
    "SI": ("\u2009", ".", "−"),
}
SYMBOLS = [("", ""), ("€", ""), ("", f"{NBSP}€"), ("$", ""), ("", " %"), ("", "°"), ("± ", "")]
WORDS = [("R", ""), ("", " kr"), ("(", ")"), ("│", "│"), ("total: ", "."), ("CHF ", ""), ("x=", "")]


def spell(value, places, name):
    thousands, point, minus = NOTATIONS[name]
    whole, fraction = divmod(int(abs(value) * 10**places), 10**places)
    groups = r"(?<=\d)(?=(\d\d)*\d{3}$)" if name == "Indian" else r"(?<=\d)(?=(\d{3})+$)"
    digits = re.sub(groups, thousands, str(whole))
    return f"{minus * (value < 0)}{digits}{point}{fraction:0{places}}"


def random_values(rng):
    """Return two values that differ in one place, or have their digits in other places."""
    places = rng.choice([1, 2, 2, 3, 4])
    old = rng.choice([rng.randrange(10 ** rng.randint(1, 12)), 10 ** rng.randint(1, 9) - 1])
    new = old + 10 ** rng.randrange(len(str(old))) * rng.choice([1, 1, 2])
    if rng.random() < 0.2:
        whole, digit = old // 10**places * 10**places, rng.randint(1, 9)
        old, new = whole + digit, whole + digit * 10 ** (places - 1)
    sign = rng.choice([1, 1, -1])
    return Fraction(sign * old, 10**places), Fraction(sign * new, 10**places), places


def random_tolerance(rng):
    text = rng.choice(["1e-9,0", "1e-3,0", "0,0.01", "0,0.1", "0,1", "0,2", "1e-6,0.01"])
    relative, absolute = map(Fraction, text.split(","))
    return text, lambda a, b: abs(a - b) <= max(relative * max(abs(a), abs(b)), absolute)


def differing_rows(rows, *options):
    """Return the indexes of the ROWS, which are pairs of lines, that mydiff reports."""
    write_pair(*(lines(f"{row[side]} @r{at}" for at, row in enumerate(rows)) for side in (0, 1)))
    found = [
        {int(at) for at in re.findall(rb"(?m)^<.* @r(\d+)$", mydiff(*options, *more, "a", "b"))}
        for more in ([], ["--ignore-order"])
    ]
    assert found[0] == found[1], options
    return found[0]


def test_values_that_are_too_far_apart_never_pass():
    for seed in seeds(60):
        rng = random.Random(seed)
        tolerance, is_near = random_tolerance(rng)
        separator, rows = rng.choice([None, None, ";", "\t", ","]), []
        while len(rows) < 300:
            old, new, places = random_values(rng)
            name, (before, after) = rng.choice(list(NOTATIONS)), rng.choice(SYMBOLS + WORDS)
            cells = [before + spell(value, places, name) + after for value in (old, new)]
            if rng.random() < 0.5:
                cells = [re.sub(r"(?<=\d)0+(?=\D*$)", "", cell) for cell in cells]
                if not all(re.search(r"\d[.,]\d{1,%d}\D*$" % places, cell) for cell in cells):
                    continue
            if separator == "," or rng.random() < 0.2:
                cells = [f'"{cell}"' for cell in cells]
            start = rng.choice(["", BOM, f"rent{separator or ' '}", f"7{separator or ';'}"])
            if not is_near(old, new):
                rows.append([start + cell + (separator or " ") for cell in cells])
        options = [f"--tolerance={tolerance}"] + [f"--separator={separator}"] * bool(separator)
        passed = set(range(len(rows))) - differing_rows(rows, *options)
        assert not passed, (seed, options, [rows[at] for at in passed][:5])


def test_a_cell_with_one_meaning_gets_the_verdict_of_its_value():
    for seed in seeds(60):
        rng = random.Random(seed)
        tolerance, is_near = random_tolerance(rng)
        separator, rows, wanted = rng.choice(";\t,|"), [["a", "b"]], {0}
        while len(rows) < 300:
            old, new, places = random_values(rng)
            name, (before, after) = rng.choice(list(NOTATIONS)), rng.choice(SYMBOLS)
            if places == 3 and NOTATIONS[name][1] == ",":  # 1,234 has two meanings.
                continue
            quote = '"' * (separator == "," or rng.random() < 0.2)
            start = rng.choice(["", BOM, f"rent{separator}", f'end of a cell"{separator}'])
            if not is_near(old, new):
                wanted.add(len(rows))
            rows.append(
                [
                    f"{start}{quote}{before}{spell(value, places, name)}{after}{quote}{separator}"
                    for value in (old, new)
                ]
            )
        found = differing_rows(rows, f"--tolerance={tolerance}", f"--separator={separator}")
        assert found == wanted, (seed, tolerance, [rows[at] for at in found ^ wanted][:5])


def test_one_number_is_never_cut_into_two():
    exact, semicolon = ["--tolerance=1e-9"], ["--tolerance=0,1", "--separator=;"]
    for old, new, options in (
        *((f"{start}3,5", f"{start}3,05", exact) for start in ("€", "−", "R", BOM, "ABC-")),
        *((f"1{space}234,5", f"1{space}234,05", exact) for space in (NBSP, NARROW, " ")),
        ("0.123\u20095", "0.123\u200905", exact),
        ("3·5", "3·05", exact),
        ("a;1 234,50", "a;2 234,50", semicolon),
        ("a;1 234", "a;2 234", semicolon),
        ("a;1'234.50", "a;2'234.50", semicolon),
        ("1 234,50", "2 234,50", ["--tolerance=0,1"]),
        ("1,234kg", "2,234kg", ["--tolerance=0,1"]),
        ("1e−100", "1e−101", ["--tolerance=0.1"]),
        ("2023–01–15", "2024–01–15", ["--tolerance=0.1"]),
        ("cafe\u03011000", "cafe\u03011001", ["--tolerance=0.1"]),
        ("rent;1.200;0,50", "rent;1.209;0,50", ["--tolerance=0,.01", "--separator=;"]),
        ("rent;1.200;0,50", "rent;1.209;0,50", ["--tolerance=0,.01"]),
        ('"l1\nl2","1,234.5"', '"l1\nl2","2,234.5"', ["--tolerance=0,1", "--separator=,"]),
        ('"l1\n","1,234.5"', '"l1\n","2,234.5"', ["--tolerance=0,1", "--separator=,"]),
        ('5" pipe,"1,234.5"', '5" pipe,"2,234.5"', ["--tolerance=0,1", "--separator=,"]),
    ):
        assert not are_equal(old, new, *options), (old, new)
        assert b"{+" in mydiff("--word-diff", *options, "a", "b"), (old, new)


def test_only_letters_and_digits_make_a_number_part_of_a_word():
    for symbol in "°", "€", "±", "│", NBSP, BOM:
        for form in f"%s{symbol}", f"{symbol}%s", f"1.5{symbol}%s":
            assert are_equal(form % "24.9999999", form % "25.0000000", "--tolerance=1e-6"), form
    for word in "%sms", "é%s", "%s度":
        assert not are_equal(word % "24.9999999", word % "25.0000000", "--tolerance=1e-6"), word


def test_ordinary_columns_are_not_taken_for_one_number():
    assert are_equal("255 128 127", "254 129 127", "--tolerance=0,1")
    assert are_equal("rent;1.200;0.50", "rent;1.209;0.50", "--tolerance=0,.01", "--separator=;")
    assert are_equal('"l1\nl2",100,200', '"l1\nl2",101,201', "--tolerance=0,1", "--separator=,")


def test_hints_explain_units_and_zero():
    assert "--mask=ms " in hints("took 1s 12.5ms\n", "took 1s 12.6ms\n", "--tolerance=0.1")
    mydiff("--mask=ms", "--tolerance=0.1", "a", "b", status=0)
    assert "--mask" not in hints("took 12.5ms\n", "needs 12.6ms\n", "--tolerance=0.1")
    assert "--tolerance=1e-06,1e-9" in hints("x 0\n", "x 1e-17\n", "--tolerance=1e-6")
    assert "zero" not in hints("x 0 1\n", "x 0 2\n", "--tolerance=1e-6")


def test_ten_thousand_noisy_lines_get_the_shortest_script():
    rng = random.Random(1)
    old = [rng.uniform(0, 30) for _ in range(6000)]
    new = [value + rng.uniform(-0.12, 0.12) for value in old if rng.random() > 0.1]
    for _ in range(600):
        new.insert(rng.randrange(len(new)), rng.uniform(0, 30))
    write_pair(*(lines(f"{value:.4f}" for value in side) for side in (old, new)))
    default, least = (mydiff("--tolerance=0,.1", *more, "a", "b") for more in ([], ["-d"]))
    assert changed_lines(default) == changed_lines(least)


def test_no_reading_is_ruled_out_without_evidence():
    tab = "--tolerance=0,1", "--separator=\\t"
    for old, new, *options in (
        ("img1,100 200 300 400", "img1,100 200 300 999", "--tolerance=1e-6", "--separator=,"),
        ("a;100 200 300,5", "a;100 200 300,05", "--tolerance=1e-6"),
        ("rate;,5", "rate;,05", "--tolerance=1e-9", "--separator=;"),
        ("rate;,5", "rate;,05", "--tolerance=1e-9"),
        ('a,"-,5"', 'a,"-,05"', "--tolerance=1e-9", "--separator=,"),
        ('a,",5"', 'a,",05"', "--tolerance=1e-9"),
        *(("a\t1 000.00", "a\t2 000.00", *tab, option) for option in ("-b", "-w", "-E")),
        ("0x1.8p+3", "0x1.8p+4", "--tolerance=0,1"),
        ("-0X1P-3", "-0X1P-4", "--tolerance=0,1"),
        *(
            (form % 23, form % 24, "--tolerance=.05")
            for form in ("6.02×10^%d", "10^{-%d}", "10**%d", "%d^9")
        ),
        ("12:30:45,123456", "12:30:45,123457", "--tolerance=1e-4"),
        ("12:30:45,12", "12:30:45,13", "--tolerance=0,1"),
        ("1.5-150", "1.5-250", "--tolerance=1e-6,1e-12"),
        ("1.5-150 kg", "0.0 kg", "--tolerance=1e-6,1e-12"),
        ("nan", "0", "--tolerance=2,9"),
        ("Nan", "nan", "--tolerance=0"),
        ("nano", "NaNo", "--tolerance=0"),
        ("[INFO] 1.5 ms", "[INFO] 1.5   ms", "--tolerance=0"),
    ):
        assert not are_equal(old, new, *options), (old, new, options)


def test_what_programs_print_for_close_values_is_equal():
    for old, new, *options in (
        ("[1. 2.]", "[1.00000001 2.        ]", "--tolerance=1e-6"),
        ("array([1., 2.])", "array([1.00000001, 2.        ])", "--tolerance=1e-6"),
        (" [3. 0.]]", " [ 3.         -0.        ]]", "--tolerance=1e-6"),
        *(("x nan 1", f"x {other} 1", "--tolerance=0") for other in ("-nan", "NaN", "-NAN")),
        ("1.0  nan", "1.0 -nan", "--tolerance=0"),
        ("x;-$1,999.99", "x;-$2,000.00", "--tolerance=0,.02", "--separator=;"),
        ("x;1 999 €", "x;2 000 €", "--tolerance=0,1", "--separator=;"),
        ("0.1000-149", "0.0000E+00", "--tolerance=1e-6,1e-12"),
        ("0.9999999-100", "0.1000000E-99", "--tolerance=1e-6"),
        ('"name",99', '"name",100', "--tolerance=.05"),
        ("**1.5**", "**1.5000001**", "--tolerance=1e-6"),
    ):
        assert are_equal(old, new, *options), (old, new, options)


def test_such_values_get_no_marks_in_a_line_that_differs():
    write_pair("nan 0.1000-149 a\n", "-nan 0.0000E+00 b\n")
    assert mydiff("--word-diff", "--tolerance=0,1e-9", "a", "b").count(b"{+") == 1
