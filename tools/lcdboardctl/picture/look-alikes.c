// SPDX-License-Identifier: GPL-2.0
/*
 * On VGA a board can count the lines of a picture, but not its pixels. So where several widths
 * share a height and a rate, a switch tells it which to assume.
 */
#include "base/message.h"
#include "board/explain.h"
#include "look-alikes.h"
#include "target.h"

/* Each switch has a word for each width that it knows. @plain_width has the word "off". */
static const struct look_alike {
	const char *name;
	unsigned int height;
	unsigned int plain_width;
} look_alikes[] = {
	{ "geometry/wxga_mode", 768, 1024 },
	{ "geometry/uxga_mode", 1200 },
};

static void match(const struct board *board, struct control *control,
		  const struct look_alike *look_alike, unsigned int width)
{
	const bool is_plain = width == look_alike->plain_width;
	char *word __autofree = is_plain ? xstrdup("off") : xasprintf("%u", width);
	const char *size = size_name(width, look_alike->height, false);
	const struct range range = control_range(control);
	char *wanted __autofree = value_resolve(&range, word, NULL);
	char *present __autofree = NULL, *problem __autofree = NULL;
	int err;

	/* A switch without "off" tells only the wide timings apart. */
	if (!wanted && !is_plain)
		note("%s of %s has no value for %s; if the picture is too wide or too narrow, look in the board's menu",
		     control->name, board->name, size);
	if (!wanted || (!control_read(board, control, &present) && streq(present, wanted)))
		return;

	err = control_write(board, control, wanted);
	if (!err) {
		note("%s of %s was %s and is now %s, so that the board does not mistake %s on VGA",
		     control->name, board->name, present ?: "unknown", wanted, size);
		return;
	}

	problem = explain_error(board, control, wanted, err);
	note("%s. The board may mistake %s on VGA until you run 'lcdboardctl -d %s set %s %s'", problem,
	     size, board->name, control->name, wanted);
}

void look_alikes_match(const struct board *board, const struct lcdboard_sink *sink)
{
	struct controls controls __autofree_controls = {};
	struct lcdboard_timing preferred;

	if (sink->source != LCDBOARD_SOURCE_VGA || !sink->panel.width)
		return;

	lcdboard_preferred_mode(sink, &preferred);
	controls = controls_scan(board, false);
	for (size_t i = 0; i < ARRAY_SIZE(look_alikes); i++) {
		struct control *control = controls_find(&controls, look_alikes[i].name);

		if (control && look_alikes[i].height == preferred.height)
			match(board, control, &look_alikes[i], preferred.width);
	}
}
