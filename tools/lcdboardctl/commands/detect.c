// SPDX-License-Identifier: GPL-2.0
/* The detect command: its options, and what it says about the result of the search. */
#include "base/json.h"
#include "base/message.h"
#include "board/models.h"
#include "detect/search.h"
#include "commands.h"
#include "detect.h"

/* Unless the user names others, set IDs are tried up to this one. */
#define USUAL_MAX_SET_ID 99

static char *family_names(const struct probe *probe)
{
	char *names = NULL;

	lcdboard_for_each_model(model)
		if (probe_suits(probe, model))
			xappend(&names, "%s%s", names ? " or " : "", model->name);
	return names;
}

/* @command is the one to advise for a board that stays silent. */
static int explain_silence(const struct search *search, const char *word, const char *command)
{
	char *levels __autofree = NULL, *silence __autofree = NULL;
	const struct lcdboard_model *only = search->only_model;

	if (search->heard_itself && !search->heard_noise)
		return fail("%s only echoes what is sent; look for a loopback plug, or a short between TX and RX",
			    word);

	for_each_probe(probe, 0) {
		char *names __autofree = only ? xstrdup(only->name) : family_names(&probe);

		if (only && !probe_suits(&probe, only))
			continue;
		xappend(&levels, "\n- the %s %s", names, probe.family->levels ?: "has RS-232 levels");
		if (probe.family->silence)
			xappend(&silence, "\n- a %s%s", names, probe.family->silence);
	}
	return fail("no board answers on %s%s\n"
		    "Check its power and the cable: TX and RX cross over, and the levels must match.%s\n"
		    "A board may also be there and stay silent. Attach it by name:\n"
		    "  lcdboardctl %s %s --model %s%s",
		    word, search->heard_noise ? ", though something sends other bytes" : "", levels,
		    command, word, only ? only->name : "MODEL", silence ?: "");
}

static void print_found(const struct search *search, const char *word)
{
	char *command __autofree = xasprintf("lcdboardctl attach %s --model %s", word,
					     search->model->name);
	char *ids __autofree = set_ids_format(&search->ids);

	if (search->serial.baud != search->model->baud)
		xappend(&command, " --baud %d", search->serial.baud);
	if (ids)
		xappend(&command, " --set-ids %s", ids);

	if (!json_mode) {
		printf("%s: %s at %d baud", word, search->model->name, search->serial.baud);
		if (ids)
			printf(", set ID%s %s", search->ids.count > 1 ? "s" : "", ids);
		printf("\nTo use it, as root:\n  %s\n", command);
		return;
	}
	json_object(NULL);
	json_string("port", word);
	json_string("model", search->model->name);
	json_int("baud", search->serial.baud);
	json_array("set_ids");
	for (int id = 0; id <= MAX_SET_ID; id++)
		if (search->ids.has[id])
			json_int(NULL, id);
	json_end();
	json_string("command", command);
	json_end();
}

/* The lowest ID that a display of any model can have. */
static int lowest_set_id(void)
{
	int lowest = MAX_SET_ID;

	lcdboard_for_each_model(model)
		lowest = min(lowest, model_lowest_set_id(model));
	return lowest;
}

static int read_candidates(const char *list, struct set_ids *candidates)
{
	const int lowest = lowest_set_id();
	char *usual __autofree = xasprintf("%d-%d", lowest, USUAL_MAX_SET_ID);

	if (!set_ids_parse(candidates, list ?: usual) || set_ids_from(candidates, 0) < lowest)
		return fail_usage("--set-ids takes IDs from %d to %d, as in 1,2,5-9", lowest,
				  MAX_SET_ID);
	return EXIT_DONE;
}

static int read_options(const struct args *args, struct search *search)
{
	const char *model = args->option[OPT_MODEL], *baud = args->option[OPT_BAUD];

	char *problem __autofree = model ? model_check(model, &search->only_model) : NULL;

	if (problem)
		return fail_usage("%s", problem);
	if (baud && !(parse_int(baud, &search->only_baud) && serial_has_speed(search->only_baud)))
		return fail_usage("--baud takes a standard rate from 1200 to 230400, such as 9600");
	return read_candidates(args->option[OPT_SET_IDS], &search->candidates);
}

static int find_board(const struct args *args, const char *next_command, struct search *search)
{
	const char *word = args->word[0];
	struct port port;
	int status = read_options(args, search) ?: port_select(word, &port) ?:
		     port_check_free(&port) ?: serial_open(&search->serial, &port);

	if (status)
		return status;
	search_run(search);
	progress_clear();
	serial_close(&search->serial);

	if (search->serial.error)
		return fail("cannot use %s: %s", word, strerror(-search->serial.error));
	if (!search->answered.family)
		return explain_silence(search, word, next_command);
	if (!search->model) {
		char *names __autofree = family_names(&search->answered);

		return fail("%s has a board at %d baud, which does not say its model (%s); if it is in standby, switch it on and try again, or attach it with --model",
			    word, search->serial.baud, names);
	}
	return EXIT_DONE;
}

int detect_attachment(const struct args *args, struct attachment *attachment)
{
	struct search search = {};
	char *baud __autofree = NULL, *ids __autofree = NULL;
	const int status = find_board(args, "setup", &search);
	const char *found[NUM_OPTIONS] = {};

	if (status)
		return status;
	baud = xasprintf("%d", search.serial.baud);
	ids = set_ids_format(&search.ids);
	found[OPT_MODEL] = search.model->name;
	found[OPT_BAUD] = baud;
	found[OPT_SET_IDS] = ids;
	attachment_fill(attachment, found, BOARD_OPTIONS);
	return EXIT_DONE;
}

int cmd_detect(const struct args *args)
{
	struct search search = {};
	const int status = find_board(args, "attach", &search);

	if (!status)
		print_found(&search, args->word[0]);
	return status;
}
