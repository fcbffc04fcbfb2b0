// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <unistd.h>

#include "base/json.h"
#include "base/message.h"
#include "base/process.h"
#include "board/identity.h"
#include "board/models.h"
#include "board/presence.h"
#include "picture/picture.h"
#include "binding.h"
#include "driver.h"
#include "settings.h"

/* Another attach may take the number between our choice and our request. */
#define NUMBER_TRIES 8
/* Enough for a first answer at 2400 baud, with a repeat or two. */
#define ANSWER_LIMIT_MS 4000

static bool overlap(int first, int count, int other_first, int other_count)
{
	return other_first >= 0 && first < other_first + other_count && other_first < first + count;
}

/* The stored entry, other than @own, that has a claim on one of these numbers. */
static const struct stored *find_claim(const struct store *store, const struct stored *own,
				       int first, int count)
{
	for_each_stored(entry, store)
		if (entry != own && overlap(first, count, attachment_number(&entry->attachment),
					    attachment_boards(&entry->attachment)))
			return entry;
	return NULL;
}

/* The port's stored number if that is free, or else the lowest that nobody has or claims. */
static int choose_number(const struct store *store, const struct stored *own, int count)
{
	struct board *boards __autofree = NULL;
	const size_t attached = board_list(&boards);
	int first = own ? attachment_number(&own->attachment) : -1;

	for (int next = 0;; first = next++) {
		bool taken = first < 0 || find_claim(store, own, first, count);

		for (size_t i = 0; i < attached; i++)
			taken |= overlap(first, count, boards[i].number, 1);
		if (!taken)
			return first;
	}
}

static void set_number(struct attachment *attachment, int number)
{
	char *digits __autofree = xasprintf("%d", number);

	attachment_set(attachment, OPT_NUMBER, digits);
}

const struct stored *binding_rival(const struct attachment *attachment, const struct store *store,
				   const struct stored *own)
{
	if (!attachment->value[OPT_NUMBER])
		return NULL;
	return find_claim(store, own, attachment_number(attachment), attachment_boards(attachment));
}

int binding_check_number(const struct attachment *attachment, const struct store *store,
			 const struct stored *own)
{
	const struct stored *claim = binding_rival(attachment, store, own);

	if (claim)
		return fail("that board number is kept for another port by %s; choose another with --number",
			    claim->attachment.path);
	return EXIT_DONE;
}

char *binding_make(const struct port *port, struct attachment *attachment,
		   const struct store *store, const struct stored *own)
{
	const bool any_number = !attachment->value[OPT_NUMBER];
	const int count = attachment_boards(attachment);
	char *problem = driver_load();
	int err = -EEXIST;

	if (problem)
		return problem;
	for (int try = 0; err == -EEXIST && try < (any_number ? NUMBER_TRIES : 1); try++) {
		if (any_number)
			set_number(attachment, choose_number(store, own, count));
		free(problem);
		problem = driver_attach(port->name, attachment, &err);
	}
	return problem;
}

bool binding_exists(const struct port *port)
{
	struct board *boards __autofree = NULL;

	return board_list_port(port->name, &boards);
}

void binding_print(const struct port *port)
{
	struct board *boards __autofree = NULL;
	size_t count = board_list_port(port->name, &boards);

	for (size_t i = 0; i < count; i++) {
		if (json_mode) {
			json_object(NULL);
			board_to_json(&boards[i]);
			json_end();
		} else if (boards[i].set_id != LCDBOARD_NO_SET_ID) {
			printf("%s: %s on %s, set %d\n", boards[i].name, boards[i].model,
			       port->name, boards[i].set_id);
		} else {
			printf("%s: %s on %s\n", boards[i].name, boards[i].model, port->name);
		}
	}
}

char *binding_missing(void)
{
	struct store store __autofree_store = store_load();
	char *message = NULL;

	for_each_stored(entry, &store)
		if (!entry->port.device || !binding_exists(&entry->port))
			xappend(&message, "%sthe board of %s is not attached%s", message ? "\n" : "",
				entry->attachment.path, entry->port.device ? "" : ": its port is missing");
	return message;
}

int binding_note_missing(const struct args *args)
{
	char *missing __autofree = NULL;

	for (size_t i = 0; !missing && i < args->devices.count; i++)
		if (means_all_boards(args->devices.name[i]))
			missing = binding_missing();
	if (missing)
		note("%s", missing);
	return missing ? EXIT_FAILED : EXIT_DONE;
}

void binding_warn_of_unused_label(const struct port *port, const char *label)
{
	struct board *boards __autofree = NULL;
	const size_t count = is_stated(label) ? board_list_port(port->name, &boards) : 0;

	for (size_t i = 0; i < count; i++)
		if (streq(boards[i].label, label))
			return;
	if (count > 1)
		note("no display gets the label '%s', since each has its own from --set-label; '-d %s' picks them all",
		     label, port->name);
}

void binding_warn_of_silence(const struct port *port)
{
	struct board *boards __autofree = NULL;
	const size_t count = isatty(STDERR_FILENO) ? board_list_port(port->name, &boards) : 0;
	const long long deadline = now_ms() + ANSWER_LIMIT_MS;

	/* The displays of a long chain are found in turn, and one answer proves the line. */
	for (size_t i = 0; i < count; i++) {
		progress("waiting for an answer");
		if (board_is_write_only(&boards[i]) ||
		    board_wait_online(&boards[i], deadline) != -ETIMEDOUT) {
			progress_clear();
			return;
		}
	}
	if (count) {
		char *problem __autofree = board_explain_silence(boards);

		note("%s. It stays attached", problem);
	}
}

/* Gives a stored address to its unit, which starts the relay again if it fails. */
static bool hand_over(const struct port *port, const struct attachment *stored)
{
	char *unit __autofree = xasprintf("lcdboard-relay@%.*s.service",
					  (int)(strlen(basename(stored->path)) - strlen(".conf")),
					  basename(stored->path));
	char *const is_active[] = { "systemctl", "is-active", "--quiet", unit, NULL };
	char *const restart[] = { "systemctl", "restart", unit, NULL };
	int err;

	if (port->device != NETWORK_DEVICE || !process_has_units() || !process_run(is_active))
		return false;
	free(driver_detach(port->name));
	if (!process_run(restart) && binding_exists(port))
		return true;
	note("%s did not start, so the relay runs without it until the next boot", unit);
	free(driver_attach(port->name, stored, &err));
	return false;
}

void binding_start_units(const struct port *port, const struct attachment *wanted,
			 const struct attachment *stored, bool applies_settings)
{
	/* The unit attaches the port anew, and so applies the settings itself. */
	if (stored && stored->path && hand_over(port, stored))
		return;
	if (applies_settings)
		settings_start(port, wanted, stored);
}

static void describe_labels(struct attachment *attachment, const struct board *boards, size_t count)
{
	char *lines __autofree = NULL;
	bool is_shared = true;

	for (size_t i = 0; i < count; i++) {
		is_shared &= streq(boards[i].label, boards[0].label);
		if (boards[i].label[0])
			labels_add(&lines, boards[i].set_id, boards[i].label);
	}
	if (!lines)
		return;
	attachment_set(attachment, OPT_LABEL, is_shared ? boards[0].label : NULL);
	attachment_set(attachment, OPT_SET_LABEL, is_shared ? NULL : lines);
}

/* Whether @boards already have each label that the checked @attachment gives. */
static bool labels_agree(const struct attachment *attachment, const struct board *boards, size_t count)
{
	for (const struct board *board = boards; board < boards + count; board++) {
		char *label __autofree = attachment_label(attachment, board->set_id);

		if (label && strcasecmp(label, board->label))
			return false;
	}
	return true;
}

void binding_describe(const struct port *port, struct attachment *attachment)
{
	/* A learnt quirk may be a guess, which the driver could no longer correct if it were given. */
	static const char *const files[NUM_OPTIONS] = {
		[OPT_BAUD] = "baud", [OPT_QUIRK] = "quirks_given",
		[OPT_BACKLIGHT_MIN] = "backlight_min",
	};
	struct board *boards __autofree = NULL;
	size_t count = board_list_port(port->name, &boards);
	struct set_ids ids = {};

	if (!count)
		return;
	picture_read(&boards[0], attachment);
	describe_labels(attachment, boards, count);
	for (enum option_id id = 0; id < NUM_OPTIONS; id++) {
		char *text __autofree = files[id] ? file_text(boards[0].dir, files[id]) : NULL;

		if (text && *text)
			attachment_set(attachment, id, text);
	}
	if (attachment_is_default(attachment, OPT_BACKLIGHT_MIN))
		attachment_set(attachment, OPT_BACKLIGHT_MIN, NULL);
	for (size_t i = 0; i < count; i++)
		if (boards[i].set_id <= MAX_SET_ID)
			ids.has[boards[i].set_id] = true;
	attachment->value[OPT_SET_IDS] = set_ids_format(&ids);
	set_number(attachment, boards[0].number);
}

/* Whether the port already has what @wanted, which has been checked, says for this option. */
static bool agrees(const struct attachment *wanted, const struct attachment *present,
		   enum option_id id)
{
	if (!present->value[id])
		return attachment_is_default(wanted, id) ||
		       ((PICTURE_OPTIONS & BIT_ULL(id)) && !is_stated(wanted->value[id]));

	/* Some of the quirks in force may be left out. */
	if (id == OPT_QUIRK) {
		const struct lcdboard_model *model = lcdboard_find_model(wanted->value[OPT_MODEL]);
		struct lcdboard_quirks asked, in_force;

		free(quirks_check(model, wanted->value[id], &asked));
		free(quirks_check(model, present->value[id], &in_force));
		for (enum lcdboard_quirk quirk = 0; quirk < LCDBOARD_NUM_QUIRKS; quirk++)
			if (asked.values[quirk] && asked.values[quirk] != in_force.values[quirk])
				return false;
		return true;
	}

	/* A panel's name is checked through the switches that it stands for. */
	return !strcasecmp(wanted->value[id], present->value[id]) ||
	       (id == OPT_PANEL && present->value[OPT_SW3]);
}

int binding_adopt(const struct port *port, struct attachment *wanted, u64 fixed)
{
	struct attachment present __autofree_attachment = {};
	struct board *boards __autofree = NULL;
	const size_t count = board_list_port(port->name, &boards);
	char *problem;

	fixed &= ~LABEL_OPTIONS;
	binding_describe(port, &present);
	attachment_fill(wanted, (const char *const *)present.value, fixed);
	attachment_inherit(wanted, &present, BOARD_OPTIONS & ~LABEL_OPTIONS);
	problem = attachment_check(wanted);
	if (problem)
		return fail_with(problem);

	for_each_board_option(id, wanted)
		if ((fixed & BIT_ULL(id)) && !agrees(wanted, &present, id))
			return fail("%s is attached with another %s; run 'lcdboardctl detach %s' first",
				    port->name, option_name(id), port->name);
	if (!labels_agree(wanted, boards, count))
		return fail("%s is attached with another label; run 'lcdboardctl detach %s' first",
			    port->name, port->name);
	describe_labels(wanted, boards, count);
	return EXIT_DONE;
}

u64 binding_labels_to_keep(const struct attachment *adopted)
{
	return adopted->value[OPT_LABEL] || adopted->value[OPT_SET_LABEL] ? 0 : LABEL_OPTIONS;
}

/* Takes the stored options one by one, so that a wrong one costs no other. */
static void keep_what_fits(struct attachment *wanted, const struct stored *own, u64 mask,
			   u64 may_fit)
{
	for_each_board_option(id, &own->attachment) {
		struct attachment trial __autofree_attachment = {};
		char *problem __autofree = NULL;

		if (!(mask & BIT_ULL(id)) || wanted->value[id])
			continue;
		attachment_inherit(&trial, wanted, BOARD_OPTIONS);
		attachment_inherit(&trial, &own->attachment, BIT_ULL(id));
		problem = attachment_check(&trial);
		if ((may_fit & BIT_ULL(id)) && !problem)
			attachment_set(wanted, id, trial.value[id]);
		else
			note("the stored --%s %s is not kept: %s", option_name(id),
			     own->attachment.value[id], problem ?: "it was for another model");
	}
}

void binding_keep(struct attachment *wanted, const struct stored *own, u64 mask)
{
	/* Of another model's options, only those about the host and the panel may still be right. */
	const u64 of_any_model = LABEL_OPTIONS | BIT_ULL(OPT_PANEL) | BIT_ULL(OPT_INPUT) |
				 BIT_ULL(OPT_CONNECTOR);
	const struct lcdboard_model *given = NULL, *stored = NULL;
	bool same;

	if (!own)
		return;
	free(model_check(own->attachment.value[OPT_MODEL] ?: "", &stored));
	free(model_check(wanted->value[OPT_MODEL] ?: "", &given));
	same = !wanted->value[OPT_MODEL] || !stored || given == stored;
	mask &= ~BIT_ULL(OPT_NUMBER);

	if (own->problem)
		note("%s; lines that are not kept become comments", own->problem);
	if (same && !own->problem)
		attachment_inherit(wanted, &own->attachment, mask);
	else if (same || given)
		keep_what_fits(wanted, own, mask, same ? BOARD_OPTIONS : of_any_model);
}

/* Whether the name by which the port is stored, @before, stays in place of the one @found now. */
static bool keeps_name(const struct port *port, const char *before, const char *found)
{
	if (identity_is_alias(port->path))
		return false;
	if (identity_is_alias(before))
		return !starts_with(port->path, "/dev/serial/");

	/* A stored socket stays one, unless the user names the adapter. A twin turns a name into one. */
	return (starts_with(before, BY_PATH_DIR) && !starts_with(port->path, BY_ID_DIR)) ||
	       (starts_with(before, BY_ID_DIR) && !starts_with(found, "/dev/serial/"));
}

static void identify(const struct port *port, struct attachment *attachment,
		     const struct stored *own)
{
	const char *before = own ? own->attachment.port : "";

	attachment->port = identity_of(port);
	if (keeps_name(port, before, attachment->port)) {
		free(attachment->port);
		attachment->port = xstrdup(before);
	}
	if (starts_with(attachment->port, BY_ID_DIR))
		attachment->socket = identity_link(port, BY_PATH_DIR);
}

int binding_persist(const struct port *port, struct attachment *attachment,
		    const struct stored *own)
{
	if (port_is_pty(port) && (*port->path != '/' || starts_with(port->path, "/dev/pts/")))
		return fail("a pty has another number each time; to store it, give the full path of a link to it");
	identify(port, attachment, own);
	if (store_holds(own, attachment)) {
		attachment->path = xstrdup(own->attachment.path);
		return EXIT_DONE;
	}
	if (store_write(attachment, own))
		return EXIT_FAILED;
	if (starts_with(attachment->port, "/dev/ttyUSB") ||
	    starts_with(attachment->port, "/dev/ttyACM"))
		note("%s has no link in /dev/serial, so it is stored by a name that can change",
		     port->name);
	return EXIT_DONE;
}
