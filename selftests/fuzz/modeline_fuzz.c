// SPDX-License-Identifier: GPL-2.0
/* Any text as a timing and as a panel. The first byte picks the board and its input. */
#include <stdint.h>

#include <linux/kernel.h>
#include <linux/lcdboard/edid.h>
#include <linux/lcdboard/model.h>

#include "base/text.h"
#include "picture/modeline.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition)
{
	if (!condition)
		abort();
}

static void try_timing(const struct lcdboard_sink *sink, const char *text)
{
	char why[LCDBOARD_REASON_SIZE] = "";
	struct lcdboard_timing t;

	if (lcdboard_parse_mode(sink, text, &t, why, sizeof(why))) {
		require(t.width && t.width <= t.hsync_start && t.hsync_start <= t.hsync_end &&
			t.hsync_end <= t.htotal);
		require(t.height && t.height <= t.vsync_start && t.vsync_start <= t.vsync_end &&
			t.vsync_end <= t.vtotal);

		if (lcdboard_judge(sink, &t, why, sizeof(why)) != LCDBOARD_VERDICT_UNSUPPORTED)
			require(lcdboard_sink_table(sink)->kind != LCDBOARD_INPUT_DIGITAL ||
				t.clock_khz <= LCDBOARD_DIGITAL_MAX_KHZ);
	}
	require(*why);
}

static void try_panel(struct lcdboard_sink sink, const char *text)
{
	u8 edid[LCDBOARD_EDID_MAX_SIZE];
	char why[LCDBOARD_REASON_SIZE];

	for (int field = 0; field <= LCDBOARD_PANEL_SW4; field++)
		if (lcdboard_panel_set(&sink.panel, sink.model, field, text, why, sizeof(why)))
			require(!lcdboard_edid_build(&sink, 0, edid) ==
				(lcdboard_has_modes(sink.model) && !lcdboard_sink_table(&sink)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct lcdboard_sink sink = {};
	char *text;

	if (!size)
		return 0;

	sink.model = lcdboard_models[data[0] % lcdboard_num_models];
	sink.source = data[0] / lcdboard_num_models % LCDBOARD_NUM_SOURCES;
	text = text_decode(data + 1, size - 1);
	if (!text)
		return 0;

	try_timing(&sink, text);
	try_panel(sink, text);
	free(text);
	return 0;
}
