// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "base/output.h"
#include "board/board.h"
#include "board/identity.h"
#include "store.h"

const char *store_dir(void)
{
	return secure_getenv("LCDBOARD_CONFIG_DIR") ?: "/etc/lcdboard";
}

static bool names_a_port(const char *path)
{
	struct keyfile file __autofree_keyfile = {};

	free(keyfile_load_stored(&file, path));
	for (size_t i = 0; i < file.count; i++)
		if (streq(file.entry[i].name, "port"))
			return true;
	return false;
}

static bool is_by_id(const struct stored *entry)
{
	return starts_with(entry->attachment.port ?: "", BY_ID_DIR);
}

/* How surely one of several adapters with the same serial number is the entry's. 0 for not. */
static int likeness(const struct store *store, const struct stored *entry, const struct port *port)
{
	const struct attachment *attachment = &entry->attachment;
	struct board *boards __autofree = NULL;

	for_each_stored(other, store)
		if (starts_with(other->attachment.port ?: "", BY_PATH_DIR) &&
		    port_is_at(port, other->attachment.port))
			return 0;
	if (board_list_port(port->name, &boards) && boards->number == attachment_number(attachment))
		return 4;
	if (attachment->socket && port_is_at(port, attachment->socket))
		return 3;
	return port_is_at(port, attachment->port) ? 2 : 1;
}

static void locate_by_id(const struct store *store, struct stored *entry)
{
	struct names ttys __autofree_names = identity_candidates(entry->attachment.port,
								 entry->attachment.socket);
	int best = 0;

	for (size_t i = 0; i < ttys.count; i++) {
		struct port port;
		const int score = port_find(ttys.name[i], &port) ? 0 : likeness(store, entry, &port);

		if (score > best)
			entry->port = port;
		best = max(best, score);
	}
}

static void locate(const struct store *store, struct stored *entry)
{
	if (is_by_id(entry))
		locate_by_id(store, entry);
	else if (entry->attachment.port && port_find(entry->attachment.port, &entry->port))
		entry->port = (struct port){};
}

struct store store_load(void)
{
	struct names files __autofree_names = dir_list(store_dir());
	struct store store = { .has_dir = file_exists(store_dir(), ".") };

	for (size_t i = 0; i < files.count; i++) {
		char *path __autofree = xasprintf("%s/%s", store_dir(), files.name[i]);
		struct keyfile file __autofree_keyfile = {};
		struct stored entry = {};

		if (fnmatch("lcdboard*.conf", files.name[i], 0)) {
			if (ends_with(path, ".conf") && names_a_port(path))
				names_add(&store.ignored, xstrdup(path));
			continue;
		}
		file_read(store_dir(), files.name[i], &entry.data, &entry.size);
		entry.problem = keyfile_load_stored(&file, path);
		if (entry.problem)
			entry.attachment.path = xstrdup(path);
		else
			entry.problem = attachment_from_file(&entry.attachment, &file, path);
		store.entry = xgrow(store.entry, store.count, sizeof(entry));
		store.entry[store.count++] = entry;
	}
	for_each_stored(entry, &store)
		locate(&store, entry);
	return store;
}

void store_free(struct store *store)
{
	for_each_stored(entry, store) {
		attachment_free(&entry->attachment);
		free(entry->problem);
		free(entry->data);
	}
	free(store->entry);
	names_free(&store->ignored);
	*store = (struct store){};
}

struct stored *store_find_port(const struct store *store, const struct port *port)
{
	for_each_stored(entry, store)
		if (port_is_same(&entry->port, port))
			return entry;
	return NULL;
}

static bool has_label(const struct attachment *attachment, const char *word)
{
	struct names list __autofree_names = attachment_values(attachment, OPT_SET_LABEL);
	const char *label = attachment->value[OPT_LABEL];

	for (size_t i = 0; i < list.count; i++) {
		const char *equals = strchr(list.name[i], '=');

		if (equals && !strcasecmp(word, equals + 1))
			return true;
	}
	return label && !strcasecmp(word, label);
}

bool stored_is_called(const struct stored *entry, const char *word)
{
	const struct attachment *attachment = &entry->attachment;
	const char *port = attachment->port;
	const int first = attachment_number(attachment);

	for (int i = 0; first >= 0 && i < attachment_boards(attachment); i++) {
		char *name __autofree = xasprintf("lcdboard%d", first + i);

		if (streq(word, name))
			return true;
	}
	return has_label(attachment, word) ||
	       (port && (streq(word, port) || streq(word, basename(port))));
}

struct stored *store_find_word(const struct store *store, const char *word)
{
	char *file __autofree = xasprintf("/%s.conf", word);

	for_each_stored(entry, store)
		if (ends_with(entry->attachment.path, file))
			return entry;
	for_each_stored(entry, store)
		if (stored_is_called(entry, word))
			return entry;
	return NULL;
}

bool store_holds(const struct stored *old, const struct attachment *attachment)
{
	char *was __autofree = old && !old->problem ? attachment_format(&old->attachment) : NULL;
	char *now __autofree = attachment_format(attachment);

	return was && streq(was, now);
}

int store_write(struct attachment *attachment, const struct stored *old)
{
	char *plain __autofree = attachment_format(attachment);
	char *text __autofree = old && old->data ? keyfile_update(old->data, old->size, plain) :
						   xstrdup(plain);
	char *path = xasprintf("%s/lcdboard%d.conf", store_dir(), attachment_number(attachment));
	const bool in_place = old && streq(old->attachment.path, path);
	int err = -EEXIST;

	free(attachment->path);
	attachment->path = path;
	/* Whoever may list the boards may see how they are attached. */
	umask(022);
	if (in_place || access(path, F_OK))
		err = dir_make(store_dir()) ?: file_replace(path, text, strlen(text));
	if (err)
		return fail("cannot store %s: %s%s", path, strerror(-err),
			    err == -EACCES ? "; use sudo" : "");
	return old && !in_place ? store_remove(old) : EXIT_DONE;
}

int store_remove(const struct stored *entry)
{
	const int err = file_remove(entry->attachment.path);

	if (!err)
		return EXIT_DONE;
	return fail("cannot remove %s: %s%s", entry->attachment.path, strerror(-err),
		    err == -EACCES ? "; use sudo" : "");
}

void store_revert(const struct store *store, const struct attachment *written,
		  const struct stored *old)
{
	if (old && old->data && file_replace(old->attachment.path, old->data, old->size))
		note("cannot put %s back as it was", old->attachment.path);
	else if (!old || !streq(old->attachment.path, written->path))
		file_remove(written->path);
	if (!store->has_dir)
		rmdir(store_dir());
}
