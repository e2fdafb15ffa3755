"""--separator, and the hints under --tolerance."""
import random
from decimal import Decimal

from harness import MYDIFF, VERDICT, lines, mydiff, on_terminal, run, seeds, write_pair
from views import in_color


def are_equal(old, new, *options):
    write_pair(old + "\n", new + "\n")
    verdicts = {
        mydiff(*options, *more, "a", "b", status=VERDICT) == b""
        for more in ([], ["--ignore-order"])
    }
    assert len(verdicts) == 1, (old, new)
    return verdicts.pop()


def test_fields_are_read_as_people_export_them():
    for separator, tolerance, old, new, equal in (
        (",", "0,2", "100,200,300", "101,201,301", True),
        (",", "0,2", "100,200,300", "101,203,301", False),
        (",", "0,2", "1,2", "1.2", False),
        (",", "0,2", 'x,"100,200"', 'x,"101,201"', False),
        (",", "0,2", '"a ""b"", c",100,200', '"a ""b"", c",101,201', True),
        (",", "0,2", '"1,999,999",5', '"2,000,000",6', True),
        (",", "0,0.02", '"2,99",5', '"3,00",5', True),
        (",", "0,2", "12:30:45,123,x", "12:30:45,124,x", True),
        (";", "0,0.02", "x;2,99;-1,5e-3", "x;3,00;-0,01", True),
        (";", "0,0.02", "x;3,07", "x;3,7", False),
        (";", "0,0.02", "x;2,99", "x;3", True),
        (";", "0,0.02", "0,125", "0,130", True),
        (";", "0,0.02", "1,125", "1,130", False),
        (";", "1e-2", "1,125", "1,130", True),
        (";", "0,2", "1.234,56", "2.234,56", False),
        (";", "0,2", "1.999,56", "2.000,01", True),
        (";", "0,1", "(100,2)", "(100,9)", False),
        (";", "0", "0,10000000000000000001", "0,1", False),
        ("\\t", "0,0.02", "2,99\t1", "3,00\t1", True),
        ("-", "0,1", "10-20", "11-21", True),
        ("¦", "0,1", "10¦2,9", "11¦3", True),
    ):
        options = f"--separator={separator}", f"--tolerance={tolerance}"
        assert are_equal(old, new, *options) == equal, (old, new)
        assert are_equal(new, old, *options[::-1]) == equal, (new, old)


def test_it_goes_with_the_ignoring_options():
    for option in "-w", "-b", "-E", "-i", "--mask=x+":
        assert are_equal(
            "x\t2,99\t5,5", "x\t3,00\t5,5", option, "--separator=\\t", "--tolerance=0,.02"
        )
    assert are_equal("xx,100,200", "x,101,201", "--mask=x+", "--separator=,", "--tolerance=0,2")
    for option in "-b", "-E":
        assert not are_equal("x;1,5", "x;1,05", option, "--separator=;", "--tolerance=0,.02")
        assert are_equal("x,100,200", "x,101,201", option, "--separator=,", "--tolerance=0,2")


def test_a_table_differs_in_just_the_rows_and_fields_that_are_too_far():
    for seed in seeds(30):
        rng = random.Random(seed)
        separator, point = rng.choice([",.", ";,", "\t,", "|."])
        old = [[Decimal(rng.randrange(10000, 99999)) / 100 for _ in range(3)] for _ in range(200)]
        new = [
            [x + Decimal(rng.choices([0, 1, -2, 3], [9, 9, 9, 1])[0]) for x in row] for row in old
        ]

        def spell(number):
            return f"{number:.2f}".replace(".", point)

        write_pair(
            *(
                lines(separator.join([f"r{i}", *map(spell, row)]) for i, row in enumerate(table))
                for table in (old, new)
            )
        )
        far = [spell(y) for a, b in zip(old, new) for x, y in zip(a, b) if abs(x - y) > 2]
        options = "--tolerance=0,2", f"--separator={separator}", "--color=always", "--highlight"
        for order in [], ["--ignore-order"]:
            spans = in_color(mydiff(*options, *order, "a", "b"), "7;32")
            assert " ".join(spans).split() == far, seed


def test_a_separator_without_a_meaning_is_refused():
    write_pair("1\n", "1\n")
    assert (
        b"--separator needs --tolerance" in run(MYDIFF, "--separator=,", "a", "b", status=2).stderr
    )
    for bad in "", ",,", "7", "e", '"', "\n":
        result = run(MYDIFF, "--tolerance=0", f"--separator={bad}", "a", "b", status=2)
        assert b"invalid --separator" in result.stderr


def hints(old, new, *options):
    write_pair(old, new)
    assert run(MYDIFF, *options, "a", "b", status=1).stderr == b""
    return on_terminal(*options, "a", "b", stream="stderr").decode()


def test_a_hint_names_the_separator_that_would_help():
    assert "--separator=, " in hints("100,200,300\n", "101,201,301\n", "--tolerance=0,2")
    assert "--separator=';'" in hints("x;2,99\n", "x;3,00\n", "--tolerance=0,0.1")
    assert "--separator" not in hints("100,200,300\n", "101,201,309\n", "--tolerance=0,2")


def test_a_hint_gives_the_largest_differences_that_were_reported():
    old, new = (
        "t1 first row 1 0.001\nsame\nt2 b 1000\nt3 c 5\n",
        "t9 first row 2 0\nsame\nt8 b 1100\nt7 d 9000\n",
    )
    for order in [], ["--ignore-order"]:
        assert (
            "b: the largest relative difference is 0.5, on line 1; "
            "the largest absolute one is 100, on line 3"
        ) in hints(old, new, "--tolerance=0,0.01", "--mask=^t[0-9]", *order)
    assert hints("x 1\n", "y 2\n", "--tolerance=0") == ""
