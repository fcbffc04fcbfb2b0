// SPDX-License-Identifier: GPL-2.0
/* Which board, input and panel a command means: the options first, then the attached board. */
#include "base/json.h"
#include "base/message.h"
#include "board/models.h"
#include "target.h"

static int parse_model(const char *name, const struct lcdboard_model **model)
{
	char *problem __autofree = model_check(name, model);

	return problem ? fail_usage("%s", problem) : EXIT_DONE;
}

static int state_panel(struct lcdboard_sink *sink, const struct lcdboard_panel_words *words)
{
	char why[LCDBOARD_REASON_SIZE];

	if (!lcdboard_panel_state(&sink->panel, sink->model, words, why, sizeof(why)))
		return fail("%s", why);
	return EXIT_DONE;
}

static int read_panel(struct target *target, const char *sw4_option)
{
	char *name __autofree = file_text(target->board.dir, "panel/name");
	char *resolution __autofree = file_text(target->board.dir, "panel/resolution");
	char *sw3 __autofree = file_text(target->board.dir, "panel/sw3");
	char *sw4 __autofree = file_text(target->board.dir, "panel/sw4");
	const struct lcdboard_panel_words words = { name ?: resolution, sw3, sw4_option ?: sw4 };

	return state_panel(&target->sink, &words);
}

int target_find_board(const struct args *args, struct target *target)
{
	const struct lcdboard_panel_words words = {
		.panel = args->option[OPT_PANEL] ?: args->option[OPT_NAME],
		.sw3 = args->option[OPT_SW3],
		.sw4 = args->option[OPT_SW4],
	};
	const char *model = args->option[OPT_MODEL];
	int status;

	*target = (struct target){};
	if (model && args->option[OPT_DEVICE])
		return fail_usage("give --model or --device, not both");
	if (args->option[OPT_PANEL] && args->option[OPT_NAME])
		return fail_usage("give --panel or --name, not both");
	if (args->option[OPT_INPUT] && args->option[OPT_SOURCE])
		return fail_usage("give --input or --source, not both");

	if (!model) {
		struct board *boards __autofree = NULL;

		if (!board_list(&boards))
			return fail("no board is attached; say which one you mean with --model");
		status = board_select(args, &target->board);
		if (status)
			return status;
	}

	status = parse_model(model ?: target->board.model, &target->sink.model);
	if (status)
		return status;

	if (!lcdboard_has_modes(target->sink.model))
		return fail("the %s has its own EDID, which tells the host its modes; the driver knows none",
			    target->sink.model->name);
	if (model || words.panel || words.sw3)
		return state_panel(&target->sink, &words);
	return read_panel(target, words.sw4);
}

bool target_read_source(struct target *target, const char *file)
{
	char *name __autofree = *target->board.name ? file_text(target->board.dir, file) : NULL;
	char *problem __autofree = name ? input_check(&target->sink, name) : NULL;

	return name && !problem;
}

const char *input_option(const struct args *args)
{
	return args->option[OPT_INPUT] ?: args->option[OPT_SOURCE];
}

int target_find_source(const struct args *args, struct target *target)
{
	const char *name = input_option(args), *why;
	enum lcdboard_source any;

	if (name) {
		char *problem __autofree = input_check(&target->sink, name);

		if (!problem)
			return EXIT_DONE;
		return (lcdboard_sink_parse_source(name, &any) ? fail : fail_usage)("%s", problem);
	}

	if (target_read_source(target, "panel/input")) {
		why = "which this host is wired to";
	} else if (target_read_source(target, "source")) {
		why = "which the board shows, since no wired input is stated";
	} else {
		/* Every board has it, and whatever fits its 165 MHz is the safer guess. */
		target->sink.source = LCDBOARD_SOURCE_DVI;
		note("assuming the dvi input; --input names another");
		return EXIT_DONE;
	}
	note("using the %s input, %s", lcdboard_sink_source_name(target->sink.source), why);
	return EXIT_DONE;
}

int target_find(const struct args *args, struct target *target)
{
	return target_find_board(args, target) ?: target_find_source(args, target);
}

void sink_to_json(const struct lcdboard_sink *sink)
{
	const struct lcdboard_panel *panel = &sink->panel;

	json_string("model", sink->model->name);
	json_string("source", lcdboard_sink_source_name(sink->source));
	json_string("panel", panel->width ? size_name(panel->width, panel->height, false) : NULL);
}

void timing_to_json(const struct lcdboard_timing *timing)
{
	struct lcdboard_rates rates = lcdboard_timing_rates(timing);

	json_int("width", rates.width);
	json_int("height", rates.height);
	json_bool("interlaced", rates.interlaced);
	json_fixed("refresh_hz", rates.refresh_millihz, 3);
	json_fixed("line_rate_khz", rates.line_hz, 3);
	json_fixed("clock_mhz", rates.clock_khz, 3);
}

const char *size_name(unsigned int width, unsigned int height, bool interlaced)
{
	static char name[32];

	snprintf(name, sizeof(name), "%ux%u%s", width, height, interlaced ? "i" : "");
	return name;
}
