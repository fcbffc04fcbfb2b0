// SPDX-License-Identifier: GPL-2.0
#include "base/message.h"
#include "base/process.h"
#include "connector.h"
#include "questions.h"

/* Sets *@answer, which is allocated. False if the user has ended the input, or pressed Ctrl-C. */
static bool read_answer(const char *question, const char *proposal, char **answer)
{
	char *line __autofree = NULL;
	size_t room = 0;

	fprintf(stderr, "%s [%s] ", question, proposal);
	if (process_is_interrupted() || getline(&line, &room, stdin) < 0) {
		fputc('\n', stderr);
		return false;
	}
	trim(line);
	if (!*line || !strcasecmp(line, "y") || !strcasecmp(line, "yes"))
		*answer = xstrdup(proposal);
	else
		*answer = xstrdup(strcasecmp(line, "n") && strcasecmp(line, "no") ? line : "none");
	return true;
}

/* Takes the answer into @wanted, or says what is wrong with it. */
static bool take_answer(struct attachment *wanted, enum option_id id, const char *answer)
{
	struct attachment next __autofree_attachment = {};
	struct connector connector;
	char *problem;

	if (id == OPT_CONNECTOR && is_stated(answer) && connector_select(answer, &connector))
		return false;
	/* The same panel again keeps its switches. */
	if (!wanted->value[id] || !streq(wanted->value[id], answer))
		attachment_set(&next, id, answer);
	attachment_inherit(&next, wanted, BOARD_OPTIONS);
	problem = attachment_check(&next);
	if (problem) {
		fail_with(problem);
		return false;
	}
	attachment_free(wanted);
	attachment_inherit(wanted, &next, BOARD_OPTIONS);
	return true;
}

static int ask(struct attachment *wanted, enum option_id id, const char *question,
	       const char *guess)
{
	for (;;) {
		char *answer __autofree = NULL;

		if (!read_answer(question, wanted->value[id] ?: guess, &answer))
			return fail("no answer, so nothing is changed");
		if (take_answer(wanted, id, answer))
			return EXIT_DONE;
	}
}

static int ask_for_connector(struct attachment *wanted)
{
	struct connector *all __autofree = NULL;
	const size_t count = connector_list(&all);
	const char *guess = "none";
	size_t connected = 0;

	if (!count)
		return EXIT_DONE;
	fputs("This computer's connectors:\n", stderr);
	for (size_t i = 0; i < count; i++) {
		char *status __autofree = file_text(all[i].dir, "status");
		const bool built_in = connector_is_built_in(all[i].name);
		const char *state = built_in ? "its own panel" : status;

		fprintf(stderr, "  %-12s %s\n", all[i].name, state ?: "");
		if (!built_in && status && streq(status, "connected"))
			guess = connected++ ? "none" : all[i].name;
	}
	fputs("The one that you name gets the board's modes. If it feeds your monitor, answer none.\n",
	      stderr);
	return ask(wanted, OPT_CONNECTOR, "Which connector feeds the board?", guess);
}

static int ask_for_input(const struct board *board, struct attachment *wanted)
{
	char *inputs __autofree = file_text(board->dir, "panel/input_available");
	char *question __autofree = xasprintf("Which input of the board is this computer wired to (%s)?",
					      inputs ?: "dvi");
	char *live __autofree = file_text(board->dir, "signal/source");
	struct lcdboard_sink sink = attachment_sink(wanted);
	struct connector connector;

	if (live && lcdboard_sink_parse_source(live, &sink.source))
		fprintf(stderr, "The board has a signal on %s.\n", live);
	else if (wanted->value[OPT_CONNECTOR] &&
		 connector_find(wanted->value[OPT_CONNECTOR], &connector))
		connector_guess_input(connector.name, &sink);
	return ask(wanted, OPT_INPUT, question, lcdboard_sink_source_name(sink.source));
}

void forget_input_of(struct attachment *wanted, const char *old_connector)
{
	if (connector_needs_other_input(attachment_sink(wanted).model, old_connector,
					wanted->value[OPT_CONNECTOR]))
		attachment_set(wanted, OPT_INPUT, NULL);
}

int ask_about_picture(const struct args *args, const struct board *board,
		      struct attachment *wanted)
{
	char *before __autofree = xstrdup(wanted->value[OPT_CONNECTOR] ?: "");
	int status = args->option[OPT_CONNECTOR] ? EXIT_DONE : ask_for_connector(wanted);

	if (!args->option[OPT_INPUT])
		forget_input_of(wanted, before);
	if (!status && !args->option[OPT_INPUT])
		status = ask_for_input(board, wanted);
	if (!status && !args->option[OPT_PANEL] && !args->option[OPT_SW3])
		status = ask(wanted, OPT_PANEL,
			     "Which panel does the board drive (a size such as 1366x768, or a name)?",
			     "none");
	return status;
}
