// SPDX-License-Identifier: GPL-2.0
/*
 * The setup command: detect, attach, find the backlight's range, persist, and install the EDID.
 * A failure undoes them all.
 */
#include <unistd.h>

#include "base/json.h"
#include "base/message.h"
#include "base/process.h"
#include "board/models.h"
#include "config/binding.h"
#include "config/desktop.h"
#include "config/driver.h"
#include "config/range.h"
#include "config/settings.h"
#include "config/step.h"
#include "picture/install.h"
#include "picture/look-alikes.h"
#include "picture/picture.h"
#include "picture/questions.h"
#include "commands.h"
#include "detect.h"

/**
 * struct setup - one run
 * @args: the command line
 * @port: has no device if the firmware describes the board
 * @store: the stored attachments, as they were
 * @own: the port's entry among them, or NULL
 * @wanted: the options, with their gaps filled
 * @boards: those on the port
 * @count: how many those are
 * @before: for each of them, the picture as it was stated
 * @has_attached: the port was free
 * @old_quirks: those that the board was given before the search for its top step
 * @found_top: the top step that the search has found, and given to the board; or 0
 * @stored: what is stored now; it has a path once that is so
 * @has_stored: the file was written
 * @installs: an EDID is to be installed
 * @connector: on this connector
 * @overrides: with this change
 */
struct setup {
	const struct args *args;
	struct port port;
	struct store store;
	const struct stored *own;
	struct attachment wanted;

	struct board *boards;
	size_t count;
	struct attachment *before;
	bool has_attached;

	char *old_quirks;
	u8 found_top;

	struct attachment stored;
	bool has_stored;

	bool installs;
	struct connector connector;
	struct overrides overrides;
};

static void setup_free(struct setup *setup)
{
	for (size_t i = 0; i < setup->count; i++)
		attachment_free(&setup->before[i]);
	free(setup->before);
	free(setup->boards);
	free(setup->old_quirks);
	attachment_free(&setup->wanted);
	attachment_free(&setup->stored);
	overrides_free(&setup->overrides);
	store_free(&setup->store);
}

static bool asks(void)
{
	return !json_mode && isatty(STDIN_FILENO) && isatty(STDERR_FILENO);
}

static bool has_modes(const struct setup *setup)
{
	return lcdboard_has_modes(attachment_sink(&setup->wanted).model);
}

/* Without a terminal, only the command line counts: the only monitor may be the operator's. */
static bool wants_edid(const struct setup *setup, bool asked)
{
	const char *const *values = asked ? (const char *const *)setup->wanted.value :
					    setup->args->option;

	return is_stated(values[OPT_CONNECTOR]) &&
	       (is_stated(values[OPT_PANEL]) || is_stated(values[OPT_SW3]));
}

static int identify(struct setup *setup)
{
	struct attachment *wanted = &setup->wanted;
	char *problem __autofree = NULL;
	int status;

	if (binding_exists(&setup->port))
		return binding_adopt(&setup->port, wanted,
				     DRIVER_OPTIONS & ~PICTURE_OPTIONS & ~BIT_ULL(OPT_BACKLIGHT_MIN));

	status = port_check_free(&setup->port);
	if (!status)
		binding_keep(wanted, setup->own, BOARD_OPTIONS);
	if (!status && !wanted->value[OPT_MODEL])
		status = detect_attachment(setup->args, wanted);
	problem = status ? NULL : attachment_check(wanted);
	return problem ? fail_usage("%s", problem) : status;
}

/* A board that is attached already may have its settings file from an earlier run. */
static int check_reapply(struct setup *setup)
{
	struct board *boards __autofree = NULL;
	char *path __autofree = NULL;

	if (setup->args->option[OPT_REAPPLY] && !setup->wanted.value[OPT_SETTINGS] &&
	    board_list_port(setup->port.name, &boards)) {
		path = settings_find(boards);
		attachment_set(&setup->wanted, OPT_SETTINGS, path);
	}
	return settings_check_reapply(setup->args, &setup->wanted);
}

/* Everything that can be refused before the first change. */
static int prepare(struct setup *setup)
{
	const struct args *args = setup->args;
	struct attachment given __autofree_attachment = {};
	char *problem __autofree = NULL;
	int status;

	attachment_fill(&setup->wanted, args->option, BOARD_OPTIONS);
	attachment_fill(&given, args->option, BOARD_OPTIONS);
	problem = args->option[OPT_MODEL] ? attachment_check(&given) : NULL;
	if (problem)
		return fail_usage("%s", problem);
	status = settings_take(&setup->wanted);
	if (status)
		return status;
	if (!port_find_board(args->word[0], &setup->port))
		return port_select(args->word[0], &setup->port);
	if (geteuid())
		return fail("permission denied; only root may, so use sudo");
	if (is_stated(args->option[OPT_CONNECTOR]) && (asks() || wants_edid(setup, false)) &&
	    (!args->option[OPT_MODEL] || lcdboard_has_modes(attachment_sink(&given).model)) &&
	    connector_select(args->option[OPT_CONNECTOR], &setup->connector))
		return EXIT_FAILED;

	setup->own = store_find_port(&setup->store, &setup->port);
	status = identify(setup) ?: check_reapply(setup);
	if (status || !setup->port.device)
		return status;
	return binding_check_number(&setup->wanted, &setup->store, setup->own);
}

/* The connector that fed the board until now, or NULL. */
static const char *old_connector(const struct setup *setup)
{
	if (!setup->has_attached)
		return setup->before[0].value[OPT_CONNECTOR];
	return setup->own ? setup->own->attachment.value[OPT_CONNECTOR] : NULL;
}

static int attach(struct setup *setup)
{
	process_catch_signals();
	if (!binding_exists(&setup->port)) {
		char *problem = binding_make(&setup->port, &setup->wanted, &setup->store, setup->own);

		if (problem)
			return fail_with(problem);
		setup->has_attached = true;
	}

	setup->count = board_list_port(setup->port.name, &setup->boards);
	if (!setup->count)
		return fail("%s is gone; was it unplugged?", setup->port.name);
	setup->before = xzalloc(setup->count * sizeof(*setup->before));
	for (size_t i = 0; i < setup->count; i++)
		picture_read(&setup->boards[i], &setup->before[i]);
	if (!setup->args->option[OPT_INPUT])
		forget_input_of(&setup->wanted, old_connector(setup));
	return settings_check(&setup->port, &setup->wanted);
}

static int plan_edid(struct setup *setup)
{
	struct attachment *wanted = &setup->wanted;
	const int number = setup->boards[0].number;
	struct lcdboard_sink sink = attachment_sink(wanted);

	if (!has_modes(setup))
		return EXIT_DONE;
	setup->overrides = overrides_load();
	/* An EDID that the board has already follows every change, or it would be the wrong one. */
	if (install_withdraw(&setup->overrides, number, old_connector(setup)))
		setup->installs = is_stated(wanted->value[OPT_CONNECTOR]);
	else
		setup->installs = wants_edid(setup, asks());
	if (!setup->installs)
		return EXIT_DONE;
	if (connector_select(wanted->value[OPT_CONNECTOR], &setup->connector))
		return EXIT_FAILED;

	if (!is_stated(wanted->value[OPT_INPUT]))
		connector_guess_input(setup->connector.name, &sink);
	attachment_set(wanted, OPT_INPUT, lcdboard_sink_source_name(sink.source));
	/* A card's number may differ at the next boot. */
	attachment_set(wanted, OPT_CONNECTOR, setup->connector.name);
	return install_plan(&setup->overrides, &setup->connector, &sink, number);
}

static int state_picture(const struct setup *setup)
{
	char *problem = NULL;

	for (size_t i = 0; i < setup->count && !problem; i++)
		problem = picture_state(&setup->boards[i], &setup->wanted);
	return problem ? fail_with(problem) : EXIT_DONE;
}

/* The top step that the port's file gives, unless "--quirk none" drops it; or 0. */
static u8 stored_top(const struct setup *setup)
{
	const char *option = setup->args->option[OPT_QUIRK];

	/* For a port that was free, @wanted has taken over those of the stored quirks that count. */
	if (setup->has_attached || !setup->own || (option && !is_stated(option)))
		return 0;
	return quirks_top(&setup->boards[0], setup->own->attachment.value[OPT_QUIRK]);
}

/* The displays of a chain share their stored quirks, so one display's top step cannot be stored. */
static int find_range(struct setup *setup)
{
	const struct board *board = &setup->boards[0];

	if (setup->count > 1 || stored_top(setup))
		return EXIT_DONE;
	if (!range_is_in_doubt(board))
		return process_is_interrupted() ? fail("interrupted") : EXIT_DONE;
	setup->old_quirks = file_text(board->dir, "quirks_given") ?: xstrdup("");
	return range_find(board, setup->old_quirks, &setup->found_top);
}

/* The search's result is no option, so a second run with the same --quirk must not drop it. */
static void add_top(const struct setup *setup, struct attachment *stored)
{
	const u8 top = setup->found_top ?: stored_top(setup);
	char *quirks __autofree = NULL;

	if (!top || quirks_top(&setup->boards[0], stored->value[OPT_QUIRK]))
		return;
	quirks = quirks_with_top(stored->value[OPT_QUIRK], top);
	attachment_set(stored, OPT_QUIRK, quirks);
	/* This puts the quirks in their usual order. */
	free(attachment_check(stored));
}

/* It stores what the driver says, so that a second run finds the same words. */
static int persist(struct setup *setup)
{
	const struct attachment *wanted = &setup->wanted;
	const bool adopts = !setup->has_attached;
	const bool keeps_quirks = adopts && setup->own && !setup->args->option[OPT_QUIRK];
	struct attachment *stored = &setup->stored;

	if (!setup->port.device)
		return EXIT_DONE;
	binding_describe(&setup->port, stored);
	/* Quirks that are only being tried do not replace the stored ones. */
	attachment_set(stored, OPT_QUIRK, keeps_quirks ? NULL : wanted->value[OPT_QUIRK]);
	attachment_set(stored, OPT_SETTINGS, wanted->value[OPT_SETTINGS]);
	attachment_set(stored, OPT_REAPPLY, wanted->value[OPT_REAPPLY]);
	attachment_set(stored, OPT_MODEL, wanted->value[OPT_MODEL]);
	attachment_set(stored, OPT_BACKLIGHT_MIN, wanted->value[OPT_BACKLIGHT_MIN]);
	if (adopts)
		binding_keep(stored, setup->own, binding_labels_to_keep(stored) | SETTINGS_OPTIONS |
						 BIT_ULL(OPT_BACKLIGHT_MIN) |
						 (keeps_quirks ? BIT_ULL(OPT_QUIRK) : 0));
	add_top(setup, stored);

	if (binding_persist(&setup->port, stored, setup->own))
		return EXIT_FAILED;
	setup->has_stored = !store_holds(setup->own, stored);
	return EXIT_DONE;
}

static bool changes_edids(const struct setup *setup)
{
	for_each_override(override, &setup->overrides)
		if (override_changes(override))
			return true;
	return setup->installs;
}

static int commit_edid(const struct setup *setup)
{
	char *problem = changes_edids(setup) ? overrides_commit(&setup->overrides) : NULL;

	return problem ? fail_with(problem) : EXIT_DONE;
}

static void undo(const struct setup *setup)
{
	if (setup->has_stored)
		store_revert(&setup->store, &setup->stored, setup->own);
	for (size_t i = 0; i < setup->count; i++)
		free(picture_state(&setup->boards[i], &setup->before[i]));
	if (setup->found_top)
		step_set_quirks(&setup->boards[0], setup->old_quirks);
	if (setup->has_attached)
		free(driver_detach(setup->port.name));
}

/* The module then attaches it before the stored file can. */
static bool is_in_parameters(const struct port *port)
{
	char *list __autofree = file_text("/sys/module/lcdboard/parameters", "port");
	char *rest = list;
	const char *entry;

	while ((entry = strsep(&rest, ",")))
		if (streq(basename(entry), port->name))
			return true;
	return false;
}

/* What attaches the board in place of a stored file, as the start of a sentence; or NULL. */
static const char *other_origin(const struct setup *setup)
{
	if (!setup->port.device)
		return "the firmware describes";
	return is_in_parameters(&setup->port) ? "module parameters attach" : NULL;
}

/* A failure here undoes nothing, since the board may be off. A settings file comes later, and wins. */
static void match_look_alikes(const struct setup *setup)
{
	const struct lcdboard_sink sink = attachment_sink(&setup->wanted);

	for (size_t i = 0; i < setup->count; i++)
		look_alikes_match(&setup->boards[i], &sink);
}

/* A port that setup has attached has it already. */
static void give_backlight_min(const struct setup *setup)
{
	if (setup->has_attached || !setup->args->option[OPT_BACKLIGHT_MIN])
		return;

	for (size_t i = 0; i < setup->count; i++) {
		const int err = file_write_text(setup->boards[i].dir, "backlight_min",
						setup->wanted.value[OPT_BACKLIGHT_MIN]);

		if (err)
			note("%s has not taken backlight_min: %s", setup->boards[i].name, strerror(-err));
	}
}

static void start_settings(const struct setup *setup)
{
	/* A board that is not attached from its stored file gets its settings by its name. */
	if ((setup->args->option[OPT_SETTINGS] || setup->args->option[OPT_REAPPLY]) &&
	    other_origin(setup))
		settings_link(&setup->port, &setup->wanted);
	binding_start_units(&setup->port, &setup->wanted, &setup->stored, true);
}

static void remark(const struct setup *setup)
{
	const struct board *board = &setup->boards[0];
	const char *elsewhere = other_origin(setup);
	const char *input = setup->wanted.value[OPT_INPUT];
	char *sources __autofree = file_text(board->dir, "source_available");
	char *shown __autofree = NULL;
	enum lcdboard_source source;

	if (!has_modes(setup))
		note("the %s has its own EDID, so none is installed", board->model);
	else if (!changes_edids(setup))
		note("the host's EDID is left as it is; to install the board's, give --connector and --panel");
	if (elsewhere && picture_differs(&setup->wanted, &setup->before[0]))
		note("%s %s, so state the same panel, input and connector there; otherwise the board forgets them at a reboot",
		     elsewhere, board->name);
	if (elsewhere && setup->found_top)
		note("%s %s, so give the quirk %s=%u there; otherwise the board forgets it at a reboot",
		     elsewhere, board->name, lcdboard_quirk_name(LCDBOARD_BACKLIGHT_MAX),
		     setup->found_top);
	if (elsewhere && setup->args->option[OPT_BACKLIGHT_MIN])
		note("%s %s, so state the same backlight-min there; otherwise the board forgets it at a reboot",
		     elsewhere, board->name);
	if (setup->port.device && !(file_exists("/run/systemd", "system") &&
				    file_exists("/run/udev", "control")))
		note("systemd or udev is not running, so have a boot script run 'lcdboardctl attach --saved'");

	if (is_stated(input) && sources && strstr(sources, input) &&
	    !file_holds(board->dir, "status", "offline"))
		shown = file_text(board->dir, "source");
	if (shown && lcdboard_sink_parse_source(shown, &source) &&
	    source != attachment_sink(&setup->wanted).source)
		note("the board shows %s; 'lcdboardctl -d %s set source %s' shows this host", shown,
		     board->name, input);

	desktop_advise(board, setup->has_attached || picture_differs(&setup->wanted, &setup->before[0]));
}

static void print_result(struct setup *setup)
{
	const struct lcdboard_sink sink = attachment_sink(&setup->wanted);
	const struct attachment *stored = &setup->stored;
	char *undo_edid __autofree = NULL, *undo_port __autofree = NULL;

	if (setup->installs)
		undo_edid = xasprintf("lcdboardctl edid --uninstall --connector %s",
				      setup->connector.name);
	if (stored->path)
		undo_port = xasprintf("lcdboardctl detach --forget %s", setup->boards[0].name);

	if (!json_mode) {
		binding_print(&setup->port);
		if (stored->path)
			printf("%sstored in %s, for %s\n", setup->has_stored ? "" : "already ",
			       stored->path, stored->port);
		if (setup->installs)
			install_print(&setup->overrides, &setup->connector, &sink);
		else
			install_print_removed(&setup->overrides);
		remark(setup);
		if (undo_edid || undo_port)
			puts("To undo:");
		if (undo_edid)
			printf("  %s\n", undo_edid);
		if (undo_port)
			printf("  %s\n", undo_port);
		return;
	}

	json_object(NULL);
	json_array("boards");
	binding_print(&setup->port);
	json_end();
	json_string("stored_in", stored->path);
	if (setup->installs) {
		json_object("edid");
		install_print(&setup->overrides, &setup->connector, &sink);
		json_end();
	} else {
		json_string("edid", NULL);
		install_print_removed(&setup->overrides);
	}
	json_array("undo");
	if (undo_edid)
		json_string(NULL, undo_edid);
	if (undo_port)
		json_string(NULL, undo_port);
	json_end();
	json_end();
	remark(setup);
}

int cmd_setup(const struct args *args)
{
	struct setup setup = { .args = args, .store = store_load() };
	int status = prepare(&setup) ?: attach(&setup);

	if (!status && asks() && has_modes(&setup))
		status = ask_about_picture(args, &setup.boards[0], &setup.wanted);
	status = status ?: plan_edid(&setup) ?: state_picture(&setup) ?: find_range(&setup) ?:
		 persist(&setup) ?: commit_edid(&setup);
	if (status) {
		undo(&setup);
	} else {
		match_look_alikes(&setup);
		give_backlight_min(&setup);
		start_settings(&setup);
		print_result(&setup);
		binding_warn_of_unused_label(&setup.port, args->option[OPT_LABEL]);
		binding_warn_of_silence(&setup.port);
	}
	setup_free(&setup);
	return status;
}
