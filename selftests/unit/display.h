/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the tests of the mode, panel and EDID code. */
#ifndef SELFTESTS_UNIT_DISPLAY_H
#define SELFTESTS_UNIT_DISPLAY_H

#include "selftests/lib/patient_harness.h"

#include <linux/lcdboard/edid.h>

#include "drivers/video/lcdboard/boards/list.h"

#define UNSUPPORTED	LCDBOARD_VERDICT_UNSUPPORTED
#define IN_RANGE	LCDBOARD_VERDICT_IN_RANGE
#define PRESET		LCDBOARD_VERDICT_PRESET

#define SINK(its_model, its_source) \
	{ .model = &lcdboard_##its_model, .source = LCDBOARD_SOURCE_##its_source }

#define SINK_FMT "%s %s"
#define SINK_ARG(sink) \
	(sink)->model->name, lcdboard_sink_source_name((sink)->source)

static inline const struct lcdboard_model *model_after(const struct lcdboard_model *model)
{
	unsigned int i = 0;

	while (lcdboard_models[i] != model)
		i++;
	return lcdboard_models[i + 1];
}

/* Steps through every input of every model. Start with the first model and .source = -1. */
static inline bool next_sink(struct lcdboard_sink *sink)
{
	do {
		if (++sink->source == LCDBOARD_NUM_SOURCES) {
			sink->source = 0;
			sink->model = model_after(sink->model);
			if (!sink->model)
				return false;
		}
	} while (!lcdboard_sink_table(sink));

	return true;
}

/* Reads a line in which edid-decode sums up a timing: "DMT 0x04: 640x480 59.94 Hz 4:3 ...". */
static inline bool scan_decoded_timing(const char *line, struct lcdboard_rates *rates)
{
	const char *colon = strchr(line, ':');
	double refresh, line_rate, clock;
	char height[8];

	if (!colon || sscanf(colon + 1, " %hux%7[0-9i] %lf Hz %*s %lf kHz %lf MHz", &rates->width,
			     height, &refresh, &line_rate, &clock) != 5)
		return false;

	rates->height = atoi(height);
	rates->interlaced = strchr(height, 'i');
	rates->refresh_millihz = refresh * 1000 + 0.5;
	rates->line_hz = line_rate * 1000 + 0.5;
	rates->clock_khz = clock * 1000 + 0.5;
	return true;
}

#endif /* SELFTESTS_UNIT_DISPLAY_H */
