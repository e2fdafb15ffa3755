#include <config.h>

#include "runs/chunks.h"

#include "kernels/scan.h"
#include "support/allocate.h"
#include "text/intern.h"

/* The map has the offset of one line in so many.  */
enum
{
  MAPPED_SPACING = 4096
};

/* Return the text of SIDE that MAP covers, from OFFSET in the window on.  */
static struct text
text_from (const struct line_map *map, enum side side, size_t offset)
{
  const struct window *window = map->regions->window;
  return (struct text){ window->texts[side].bytes + offset,
                        window->texts[side].size - window->tail_bytes
                            - offset };
}

static bool
map_side (void *context, size_t side)
{
  struct line_map *map = context;
  const struct kernels *kernels = map->regions->kernels;
  line_index count = 0;
  for (size_t offset = map->regions->window->head_bytes; count <= MAX_LINES;
       count += MAPPED_SPACING)
    {
      put_bytes (&map->offsets[side], (const char *) &offset, sizeof offset);
      const struct text rest = text_from (map, (enum side) side, offset);
      const struct text lines = leading_lines (kernels, rest, MAPPED_SPACING);
      offset += lines.size;
      if (lines.size < rest.size)
        continue;
      count += (line_index) kernels->count_newlines (rest)
               + (rest.size > 0 && !ends_in_newline (rest));
      put_bytes (&map->offsets[side], (const char *) &offset, sizeof offset);
      break;
    }
  *(side == OLD ? &map->size.old : &map->size.new) = count;
  return !map->offsets[side].failed;
}

bool
map_lines (const struct regions *regions, struct line_map *map)
{
  *map = (struct line_map){ regions,
                            .offsets = { memory_sink (0), memory_sink (0) } };
  return run_tasks (regions->pool, SIDES, map_side, map);
}

void
free_line_map (struct line_map *map)
{
  release (map->offsets[OLD].start);
  release (map->offsets[NEW].start);
}

static size_t
offset_of (const struct line_map *map, enum side side, line_index line)
{
  const size_t *offsets = (const void *) map->offsets[side].start;
  const size_t mapped = offsets[line / MAPPED_SPACING];
  return mapped
         + leading_lines (map->regions->kernels, text_from (map, side, mapped),
                          line % MAPPED_SPACING)
               .size;
}

struct place
place_of (const struct line_map *map, struct point point)
{
  return (struct place){ { offset_of (map, OLD, point.old),
                           offset_of (map, NEW, point.new) } };
}

line_id
intern_between (const void *map, struct point from, struct point to,
                line_id *ids)
{
  const struct regions *regions = ((const struct line_map *) map)->regions;
  const struct place start = place_of (map, from), end = place_of (map, to);
  const line_index counts[SIDES] = { to.old - from.old, to.new - from.new };
  struct keys keys[SIDES];
  bool ok = true;
  for (enum side side = OLD; side < SIDES; side++)
    ok &= split_keys (regions->kernels, regions->keying,
                      text_of_side (regions, side, start, end), counts[side],
                      &keys[side])
          == ENGINE_OK;
  ok = ok
       && intern_lines (
           regions->kernels,
           (struct sequence[]){ { keys[OLD].lines }, { keys[NEW].lines } },
           (line_id *[]){ ids, ids + counts[OLD] }, NULL);
  free_keys (&keys[OLD]);
  free_keys (&keys[NEW]);
  return ok ? min_index (counts[OLD], counts[NEW]) + 1 : 0;
}
