/* Draw the edit graph of two short strings as SVG.  The shortest path comes
   from libmydiff; the frontiers are those of Myers's greedy search.

   cc edit-graph.c $(pkg-config --cflags --libs mydiff) -o edit-graph
   ./edit-graph ABCABBA CBABAC >graph.svg  */

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#include <mydiff.h>

enum
{
  MAX_LENGTH = 40,
  CELL = 60,
  MARGIN = 70,
  LEGEND_WIDTH = 210
};

#define GRID "stroke='#ccc'"
#define K_LINE "stroke='#a98fd0' stroke-dasharray='2 5'"
#define MATCH "stroke='#444' stroke-width='1.5'"
#define SNAKE "stroke='#1a9850' stroke-width='4'"
#define CONTOUR "stroke='#2166ac' stroke-width='1.5' stroke-dasharray='7 3'"
#define PATH "stroke='#f4a236' stroke-width='13' opacity='.55'"

struct string
{
  uint32_t codes[MAX_LENGTH];
  int length;
};

static bool
read_string (const char *text, struct string *string)
{
  wchar_t wide[MAX_LENGTH + 1];
  const size_t length = mbstowcs (wide, text, MAX_LENGTH + 1);
  if (length > MAX_LENGTH)
    return false;
  for (string->length = 0; string->length < (int) length; string->length++)
    string->codes[string->length] = (uint32_t) wide[string->length];
  return true;
}

/* Coordinates are in cells.  */
static double
pixels (double cells)
{
  return MARGIN + CELL * cells;
}

static void
draw_line (double x1, double y1, double x2, double y2, const char *style)
{
  printf ("<path d='M%g %gL%g %g' %s/>\n", pixels (x1), pixels (y1),
          pixels (x2), pixels (y2), style);
}

static void
open_text (double x, double y, const char *color, int size)
{
  printf ("<text x='%g' y='%g' fill='%s' font-size='%d'>", pixels (x),
          pixels (y), color, size);
}

/* A reference keeps any character from being markup.  XML has none for
   controls, so those show as their pictures.  */
static void
draw_letter (double x, double y, uint32_t code)
{
  open_text (x, y, "#000", 20);
  printf ("&#%u;</text>\n",
          code < ' '                                            ? 0x2400 + code
          : code == 0xfffe || code == 0xffff || code > 0x10ffff ? 0xfffd
                                                                : code);
}

static void
draw_grid (const struct string *a, const struct string *b)
{
  for (int x = 0; x <= a->length; x++)
    draw_line (x, 0, x, b->length, GRID);
  for (int y = 0; y <= b->length; y++)
    draw_line (0, y, a->length, y, GRID);
  for (int x = 0; x < a->length; x++)
    draw_letter (x + 0.4, -0.6, a->codes[x]);
  for (int y = 0; y < b->length; y++)
    draw_letter (-0.95, y + 0.6, b->codes[y]);
}

/* Diagonal K holds the points with X - Y = K.  */
static void
draw_diagonals (const struct string *a, const struct string *b)
{
  for (int k = -b->length; k <= a->length; k++)
    {
      int x = k > 0 ? k : 0;
      for (; x < a->length && x - k < b->length; x++)
        draw_line (x, x - k, x + 1, x + 1 - k,
                   a->codes[x] == b->codes[x - k] ? MATCH : K_LINE);
      draw_line (x, x - k, x + 0.25, x + 0.25 - k, K_LINE);
      open_text (x + 0.28, x + 0.42 - k, "#7b5cad", 12);
      printf ("k=%d</text>\n", k);
    }
}

/* Draw the furthest points that D edits reach, and the snakes that lead to
   them.  FURTHEST has the X for each diagonal so far, or -1.  */
static void
draw_frontier (const struct string *a, const struct string *b, int d,
               int *furthest)
{
  for (int k = -d, last = -1; k <= d; k += 2)
    {
      if (k < -b->length || k > a->length)
        continue;
      const int right = furthest[k - 1] >= 0 && furthest[k - 1] < a->length
                            ? furthest[k - 1] + 1
                            : -1;
      const int down = furthest[k + 1] - k <= b->length ? furthest[k + 1] : -1;
      const int start = d == 0 ? 0 : right > down ? right : down;
      int x = start;
      while (x >= 0 && x < a->length && x - k < b->length
             && a->codes[x] == b->codes[x - k])
        x++;
      if (x > start)
        draw_line (start, start - k, x, x - k, SNAKE);
      if (x >= 0 && last >= 0)
        draw_line (last, last - k + 2, x, x - k, CONTOUR);
      furthest[k] = last = x;
      if (x >= 0)
        {
          printf ("<circle cx='%g' cy='%g' r='4' fill='#2166ac'/>\n",
                  pixels (x), pixels (x - k));
          open_text (x + 0.08, x - k - 0.1, "#2166ac", 12);
          printf ("d=%d</text>\n", d);
        }
    }
}

static void
draw_path (const struct mydiff_result *result)
{
  size_t count;
  const struct mydiff_edit *edit = mydiff_edits (result, &count);
  printf ("<path %s d='M%d %d", PATH, MARGIN, MARGIN);
  for (; count > 0; count--, edit++)
    printf ("l%zu %zu", edit->kind == MYDIFF_INSERT ? 0 : CELL * edit->count,
            edit->kind == MYDIFF_DELETE ? 0 : CELL * edit->count);
  puts ("'/>");
}

static void
draw_legend (double x)
{
  static const char *const keys[][2] = { { PATH, "a shortest path" },
                                         { SNAKE, "snake" },
                                         { MATCH, "equal letters" },
                                         { CONTOUR, "furthest with d edits" },
                                         { K_LINE, "diagonal k = x - y" } };
  for (int i = 0; i < (int) (sizeof keys / sizeof *keys); i++)
    {
      draw_line (x, 0.45 * i, x + 0.5, 0.45 * i, keys[i][0]);
      open_text (x + 0.7, 0.45 * i + 0.08, "#000", 13);
      printf ("%s</text>\n", keys[i][1]);
    }
}

static void
draw (const struct string *a, const struct string *b,
      const struct mydiff_result *result)
{
  printf ("<svg xmlns='http://www.w3.org/2000/svg' width='%g' height='%g' "
          "fill='none' stroke-linejoin='round' "
          "font-family='sans-serif'>\n<rect width='100%%' height='100%%' "
          "fill='#fff'/>\n",
          pixels (a->length + 1) + LEGEND_WIDTH,
          pixels (b->length > 1 ? b->length + 1 : 2));
  draw_grid (a, b);
  draw_path (result);
  draw_diagonals (a, b);
  int furthest[2 * MAX_LENGTH + 3];
  for (size_t i = 0; i < sizeof furthest / sizeof *furthest; i++)
    furthest[i] = -1;
  for (int d = 0; d <= (int) mydiff_distance (result); d++)
    draw_frontier (a, b, d, furthest + MAX_LENGTH + 1);
  draw_legend (a->length + 1.2);
  puts ("</svg>");
}

int
main (int argc, char **argv)
{
  struct string a, b;
  setlocale (LC_CTYPE, "C.UTF-8");
  if (argc != 3 || !read_string (argv[1], &a) || !read_string (argv[2], &b))
    {
      fprintf (stderr,
               "usage: edit-graph A B, each up to %d UTF-8 characters\n",
               MAX_LENGTH);
      return 2;
    }
  struct mydiff_result *result;
  const enum mydiff_status status = mydiff_compare_ids (
      a.codes, a.length, b.codes, b.length, NULL, &result);
  if (status != MYDIFF_OK)
    {
      fprintf (stderr, "edit-graph: %s\n", mydiff_strerror (status));
      return 2;
    }
  draw (&a, &b, result);
  mydiff_free (result);
  return ferror (stdout) || fclose (stdout) != 0 ? 2 : 0;
}
