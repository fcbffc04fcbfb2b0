// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>

#include "picture.h"

static const char *const files[NUM_OPTIONS] = {
	[OPT_PANEL] = "panel/resolution", [OPT_SW3] = "panel/sw3", [OPT_SW4] = "panel/sw4",
	[OPT_INPUT] = "panel/input", [OPT_CONNECTOR] = "connector",
};

void picture_read(const struct board *board, struct attachment *attachment)
{
	attachment_set(attachment, OPT_MODEL, board->model);
	for (enum option_id id = 0; id < NUM_OPTIONS; id++) {
		char *text __autofree = files[id] ? file_text(board->dir, files[id]) : NULL;

		if (is_stated(text))
			attachment_set(attachment, id, text);
	}
}

static const char *word_of(const struct attachment *attachment, enum option_id id)
{
	return attachment->value[id] ?: "none";
}

static bool word_differs(const struct attachment *a, const struct attachment *b, enum option_id id)
{
	return strcasecmp(word_of(a, id), word_of(b, id));
}

/* A panel has several spellings. */
static bool panel_differs(const struct attachment *wanted, const struct attachment *present)
{
	const struct lcdboard_panel a = attachment_sink(wanted).panel;
	const struct lcdboard_panel b = attachment_sink(present).panel;

	return a.width != b.width || a.height != b.height || a.has_sw3 != b.has_sw3 ||
	       a.has_sw4 != b.has_sw4 || (a.has_sw3 && a.sw3 != b.sw3) ||
	       (a.has_sw4 && a.sw4 != b.sw4);
}

bool picture_differs(const struct attachment *a, const struct attachment *b)
{
	return panel_differs(a, b) || word_differs(a, b, OPT_INPUT) ||
	       word_differs(a, b, OPT_CONNECTOR);
}

static char *write_word(const struct board *board, const char *file, const char *word)
{
	const int err = file_write_text(board->dir, file, word);

	if (!err)
		return NULL;
	return xasprintf("cannot set %s of %s to '%.40s': %s", file, board->name, word,
			 err == -EACCES ? "permission denied; use sudo" : strerror(-err));
}

char *picture_state(const struct board *board, const struct attachment *wanted)
{
	struct attachment present __autofree_attachment = {};
	bool new_panel;
	char *problem = NULL;

	picture_read(board, &present);
	new_panel = panel_differs(wanted, &present);
	/* The driver checks each word against the others, so the old panel goes first. */
	if (new_panel && present.value[OPT_SW4])
		problem = write_word(board, files[OPT_SW4], "none");
	if (new_panel)
		problem = problem ?: write_word(board, files[OPT_PANEL], "none");

	for (enum option_id id = 0; id < NUM_OPTIONS && !problem; id++) {
		const char *word = word_of(wanted, id);

		if (id == OPT_INPUT || id == OPT_CONNECTOR) {
			if (word_differs(wanted, &present, id))
				problem = write_word(board, files[id], word);
		} else if (files[id] && new_panel && is_stated(word)) {
			problem = write_word(board, isdigit((unsigned char)*word) ? files[id] :
						    "panel/name", word);
		}
	}
	return problem;
}
