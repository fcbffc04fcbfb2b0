// SPDX-License-Identifier: GPL-2.0
/* The edid command: print an input's EDID, or make a connector use it. */
#include <errno.h>
#include <unistd.h>

#include "base/json.h"
#include "base/message.h"
#include "base/process.h"
#include "board/port.h"
#include "picture/initramfs.h"
#include "picture/install.h"
#include "picture/picture.h"
#include "picture/target.h"
#include "commands.h"

/* An EDID has its board's number. With --model there is no board, so --number gives it. */
static int find_board(const struct args *args, struct target *target)
{
	const char *number = args->option[OPT_NUMBER];
	int status;

	if (number && !args->option[OPT_MODEL])
		return fail_usage("--number goes with --model; -d picks an attached board");
	status = target_find_board(args, target);
	if (!status && number && (!parse_int(number, &target->board.number) ||
				  target->board.number < 0 || target->board.number > MAX_NUMBER))
		return fail_usage("--number takes a number from 0 to %d", MAX_NUMBER);
	return status;
}

static int print_edid(const struct args *args)
{
	char *hex __autofree = NULL;
	u8 edid[LCDBOARD_EDID_MAX_SIZE];
	struct target target;
	size_t size;
	int status = find_board(args, &target) ?: target_find_source(args, &target);

	if (status)
		return status;
	if (!json_mode && isatty(STDOUT_FILENO))
		return fail_usage("an EDID is binary; send it to a file, or pipe it to edid-decode");

	size = lcdboard_edid_build(&target.sink, target.board.number, edid);
	remark_on_preferred(&target.sink);

	if (!json_mode) {
		if (fwrite(edid, 1, size, stdout) != size || fflush(stdout))
			return fail("cannot write the EDID: %s", strerror(errno));
		return EXIT_DONE;
	}

	for (size_t i = 0; i < size; i++)
		xappend(&hex, "%02x", edid[i]);
	json_object(NULL);
	sink_to_json(&target.sink);
	json_string("edid", hex);
	json_end();
	return EXIT_DONE;
}

/* The board's DDC/CI adapter serves the EDID of what is stated, which must be the same one. */
static char *state_and_commit(const struct args *args, const struct target *target,
			      const struct connector *connector, const struct overrides *overrides)
{
	struct attachment before __autofree_attachment = {}, wanted __autofree_attachment = {};
	const struct board *board = &target->board;
	struct port port;
	char *problem;

	picture_read(board, &before);
	attachment_set(&wanted, OPT_INPUT, lcdboard_sink_source_name(target->sink.source));
	attachment_set(&wanted, OPT_CONNECTOR, connector->name);
	attachment_fill(&wanted, args->option, PICTURE_OPTIONS);
	attachment_inherit(&wanted, &before, BOARD_OPTIONS);

	process_catch_signals();
	problem = attachment_check(&wanted) ?: picture_state(board, &wanted) ?:
		  overrides_commit(overrides);
	if (problem)
		free(picture_state(board, &before));
	else if (picture_differs(&wanted, &before) && port_find(board->port, &port))
		note("the firmware describes %s, so state the same panel, input and connector there",
		     board->name);
	else if (picture_differs(&wanted, &before))
		note("%s keeps this input, panel and connector until it is detached; 'lcdboardctl setup %s' stores them",
		     board->name, board->name);
	return problem;
}

static int install(const struct args *args)
{
	struct overrides overrides __autofree_overrides = overrides_load();
	char *stated __autofree = NULL;
	struct connector connector;
	struct target target;
	const char *name;
	char *problem;
	int status = find_board(args, &target);

	if (status)
		return status;
	stated = *target.board.name ? file_text(target.board.dir, "connector") : NULL;
	name = args->option[OPT_CONNECTOR] ?: stated;
	if (!is_stated(name))
		return fail_usage("say which connector feeds the board with --connector; 'lcdboardctl drm-check' lists those that are connected");
	status = connector_select(name, &connector);
	if (status)
		return status;

	if (input_option(args))
		status = target_find_source(args, &target);
	else if ((connector_needs_other_input(target.sink.model, stated, connector.name) ||
		  !target_read_source(&target, "panel/input")) &&
		 !connector_guess_input(connector.name, &target.sink))
		target.sink.source = LCDBOARD_SOURCE_DVI;
	if (*target.board.name)
		install_withdraw(&overrides, target.board.number, stated);
	status = status ?: install_plan(&overrides, &connector, &target.sink, target.board.number);
	if (status)
		return status;

	problem = *target.board.name ? state_and_commit(args, &target, &connector, &overrides) :
				       overrides_commit(&overrides);
	if (problem)
		return fail_with(problem);
	if (json_mode)
		json_object(NULL);
	install_print(&overrides, &connector, &target.sink);
	if (json_mode)
		json_end();
	else
		printf("To undo: lcdboardctl edid --uninstall --connector %s\n", connector.name);
	return EXIT_DONE;
}

static int choose_to_remove(const struct args *args, struct overrides *overrides)
{
	const char *name = args->option[OPT_CONNECTOR];
	char *names __autofree = NULL;
	bool chosen = false;

	if (!!name + !!args->option[OPT_DEVICE] + !!args->option[OPT_ALL] > 1)
		return fail_usage("give only one of --connector, --device and --all");
	if (args->option[OPT_DEVICE]) {
		struct board board;
		const int status = board_select(args, &board);

		if (status)
			return status;
		for_each_override(override, overrides)
			install_withdraw(overrides, board.number, override->connector);
	}

	for_each_override(override, overrides) {
		if (name ? override_is_on(override, name) : !args->option[OPT_DEVICE])
			override->wanted.size = 0;
		chosen |= !override->wanted.size;
		xappend(&names, " %s", override->connector);
	}
	if (overrides->count > 1 && !name && !args->option[OPT_DEVICE] && !args->option[OPT_ALL])
		return fail_usage("several EDIDs are installed; give --all, or --connector with one of:%s",
				  names);
	if (!chosen && names)
		note("nothing to remove; an EDID is installed only for:%s", names);
	else if (!chosen)
		note("no EDID is installed");
	return EXIT_DONE;
}

static int uninstall(const struct args *args)
{
	struct overrides overrides __autofree_overrides = overrides_load();
	const int status = choose_to_remove(args, &overrides);
	char *problem;

	if (status)
		return status;
	overrides.force = args->option[OPT_FORCE];
	problem = overrides_commit(&overrides);
	if (problem && strstr(problem, INITRAMFS_ADVICE))
		xappend(&problem, "\nWith --force, the connector gets its own modes back all the same.");
	if (problem)
		return fail_with(problem);
	if (json_mode)
		json_object(NULL);
	install_print_removed(&overrides);
	if (json_mode)
		json_end();
	return EXIT_DONE;
}

static int announce_saved(const struct args *args)
{
	struct overrides overrides __autofree_overrides = overrides_load();
	char *problem = overrides_announce(&overrides);

	if (problem)
		return fail_with(problem);
	if (json_mode) {
		json_object(NULL);
		json_array("connectors");
		for_each_override(override, &overrides)
			json_string(NULL, override->connector);
		json_end();
		json_end();
	}
	return EXIT_DONE;
}

int cmd_edid(const struct args *args)
{
	/* The last form has no option of its own. */
	static const struct {
		enum option_id id;
		u64 options;
		int (*run)(const struct args *args);
	} forms[] = {
		{ OPT_INSTALL, SINK_OPTIONS | BIT_ULL(OPT_NUMBER) | BIT_ULL(OPT_CONNECTOR),
		  install },
		{ OPT_UNINSTALL, BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_CONNECTOR) | BIT_ULL(OPT_ALL) |
				 BIT_ULL(OPT_FORCE),
		  uninstall },
		{ OPT_SAVED, 0, announce_saved },
		{ NUM_OPTIONS, SINK_OPTIONS | BIT_ULL(OPT_NUMBER), print_edid },
	}, *form = forms;

	while (form->id != NUM_OPTIONS && !args->option[form->id])
		form++;
	for (enum option_id id = 0; id < NUM_OPTIONS; id++) {
		if (!args->option[id] || id == form->id || id == OPT_JSON ||
		    (form->options & BIT_ULL(id)))
			continue;
		if (form->id == NUM_OPTIONS)
			return fail_usage("--%s goes with --install or --uninstall", option_name(id));
		return fail_usage("--%s takes no --%s", option_name(form->id), option_name(id));
	}
	return form->run(args);
}
