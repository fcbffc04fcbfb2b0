// SPDX-License-Identifier: GPL-2.0
#include "base/json.h"
#include "base/message.h"
#include "board/identity.h"
#include "config/binding.h"
#include "config/driver.h"
#include "config/settings.h"
#include "commands.h"

static char *attach_stored(const struct port *port, const struct store *store,
			   const struct stored *entry)
{
	struct attachment attachment __autofree_attachment = {};
	const int number = attachment_number(&entry->attachment);
	char *problem;

	if (entry->problem)
		return xstrdup(entry->problem);
	if (binding_exists(port))
		return NULL;

	/* A board under another name is better than none. */
	attachment_inherit(&attachment, &entry->attachment, BOARD_OPTIONS & ~BIT_ULL(OPT_NUMBER));
	problem = binding_make(port, &attachment, store, entry);
	if (problem && binding_exists(port)) {
		free(problem);
		return NULL;
	}
	if (problem)
		return problem;

	if (number >= 0 && attachment_number(&attachment) != number)
		note("the name lcdboard%d is taken, so %s is lcdboard%d this time", number,
		     port->name, attachment_number(&attachment));
	binding_print(port);
	settings_start(port, &attachment, true);
	return NULL;
}

/* Whether udev has failed to make the link by which the entry might be this adapter's. */
static bool lacks_link(const struct stored *entry, const struct port *port)
{
	const char *stored = entry->attachment.port;
	char *link __autofree = identity_link(port, starts_with(stored, BY_ID_DIR) ? BY_ID_DIR :
										     BY_PATH_DIR);

	return !entry->port.device && starts_with(stored, "/dev/serial/") && !link && port_is_usb(port);
}

static int attach_saved(const struct args *args, const struct store *store)
{
	char *message = NULL;
	struct port only = {};

	for (enum option_id id = 0; id < NUM_OPTIONS; id++)
		if (args->option[id] && (BIT_ULL(id) & (BOARD_OPTIONS | BIT_ULL(OPT_PERSIST))))
			return fail_usage("--saved takes no --%s: the stored file has the details",
					  option_name(id));
	/* A port that is not there matches no entry. */
	if (args->count && port_find(args->word[0], &only)) {
		const struct stored *named = store_find_word(store, args->word[0]);

		only = named ? named->port : (struct port){};
	}

	if (json_mode) {
		json_object(NULL);
		json_array("boards");
	}
	for_each_stored(entry, store) {
		char *problem __autofree = NULL;

		if (!entry->attachment.port)
			note("%s", entry->problem);
		else if (entry->port.device && (!args->count || port_is_same(&entry->port, &only)))
			problem = attach_stored(&entry->port, store, entry);
		else if (only.device && !store_find_port(store, &only) && lacks_link(entry, &only))
			note("%s may be the port of %s, but udev has not made its link, %s", only.name,
			     entry->attachment.path, entry->attachment.port);
		if (problem)
			xappend(&message, "%s%s", message ? "\n" : "", problem);
	}
	if (message)
		return fail_with(message);
	if (json_mode) {
		json_end();
		json_end();
	}
	return EXIT_DONE;
}

static int check_request(const char *word, struct attachment *attachment)
{
	char *problem __autofree = NULL;

	if (!attachment->value[OPT_MODEL] && is_address(word))
		return fail_usage("attach needs --model, which cannot be detected over the network");
	if (!attachment->value[OPT_MODEL])
		return fail_usage("attach needs --model; 'lcdboardctl detect %s' finds it", word);
	problem = attachment_check(attachment);
	if (problem)
		return fail_usage("%s", problem);
	return EXIT_DONE;
}

static void print_result(const struct port *port, const struct attachment *attachment)
{
	if (json_mode) {
		json_object(NULL);
		json_string("stored_in", attachment->path);
		json_array("boards");
	}
	binding_print(port);
	if (json_mode) {
		json_end();
		json_end();
	} else if (attachment->path) {
		printf("stored in %s, for %s\n", attachment->path, attachment->port);
		if (attachment->value[OPT_QUIRK])
			printf("with the quirks %s\n", attachment->value[OPT_QUIRK]);
	}
}

/* The driver has no word for an option that was left out, so the stored one may still be meant. */
static int adopt_port(const struct args *args, const struct port *port,
		      struct attachment *attachment, const struct stored *own)
{
	u64 kept = BOARD_OPTIONS & ~BIT_ULL(OPT_SET_IDS) & ~LABEL_OPTIONS;

	if (binding_adopt(port, attachment, DRIVER_OPTIONS))
		return EXIT_FAILED;
	if (args->option[OPT_QUIRK])
		kept &= ~BIT_ULL(OPT_QUIRK);
	binding_keep(attachment, own, kept | binding_labels_to_keep(attachment));
	return EXIT_DONE;
}

static int attach_port(const struct args *args, const struct store *store,
		       struct attachment *attachment)
{
	const char *word = args->word[0];
	struct port port;
	const bool persists = args->option[OPT_PERSIST], found = !port_find(word, &port);
	const bool adopts = persists && found && binding_exists(&port);
	const struct stored *own = found ? store_find_port(store, &port) : NULL;
	char *problem;
	int status;

	if (persists && !adopts)
		binding_keep(attachment, own, BOARD_OPTIONS);
	if (adopts)
		status = adopt_port(args, &port, attachment, own);
	else
		status = check_request(word, attachment) ?: port_select(word, &port) ?:
			 port_check_free(&port);
	status = status ?: settings_check_reapply(args, attachment) ?:
		 binding_check_number(attachment, store, own);
	if (status)
		return status;

	problem = adopts ? NULL : binding_make(&port, attachment, store, own);
	if (problem)
		return fail_with(problem);
	if (settings_check(&port, attachment) ||
	    (persists && binding_persist(&port, attachment, own))) {
		if (!adopts)
			free(driver_detach(port.name));
		return EXIT_FAILED;
	}

	binding_start_units(&port, attachment, persists ? attachment : NULL,
			    !adopts || args->option[OPT_SETTINGS] || args->option[OPT_REAPPLY]);
	print_result(&port, attachment);
	binding_warn_of_unused_label(&port, args->option[OPT_LABEL]);
	binding_warn_of_silence(&port);
	return EXIT_DONE;
}

int cmd_attach(const struct args *args)
{
	struct attachment attachment __autofree_attachment = {};
	struct store store __autofree_store = store_load();

	if (args->option[OPT_SAVED])
		return attach_saved(args, &store);
	if (!args->count)
		return fail_usage("too few arguments; usage: lcdboardctl attach PORT --model MODEL");
	attachment_fill(&attachment, args->option, BOARD_OPTIONS);
	return settings_take(&attachment) ?: attach_port(args, &store, &attachment);
}
