/* SPDX-License-Identifier: GPL-2.0 */
/* The attachments that outlast a reboot: a file for each port, named after its first board. */
#ifndef LCDBOARDCTL_STORE_H
#define LCDBOARDCTL_STORE_H

#include "base/file.h"
#include "board/attachment.h"
#include "board/port.h"

/* A file with a mistake is kept, with its @problem, so that it harms its own port only. */
struct stored {
	struct attachment attachment;
	char *problem;
	/* The file as it is, with its comments; or NULL. */
	char *data;
	size_t size;
	/* Its port, if that is plugged in. */
	struct port port;
};

struct store {
	struct stored *entry;
	size_t count;
	bool has_dir;
	/* Files that have a port, but not the name that would make them count. */
	struct names ignored;
};

#define for_each_stored(each, store) \
	for (struct stored *each = (store)->entry; each != (store)->entry + (store)->count; each++)

const char *store_dir(void);
struct store store_load(void);
void store_free(struct store *store);
#define __autofree_store __attribute__((__cleanup__(store_free)))

struct stored *store_find_port(const struct store *store, const struct port *port);
/* For an adapter that is not plugged in: by its stored path, board name or label. */
struct stored *store_find_word(const struct store *store, const char *word);
/* Whether @word is the entry's port, or the name or the label of one of its boards. */
bool stored_is_called(const struct stored *entry, const char *word);
/* Whether @old, which may be NULL, says the same as @attachment. */
bool store_holds(const struct stored *old, const struct attachment *attachment);
/* Stores @attachment in place of @old, and keeps its comments. Both return an exit status. */
int store_write(struct attachment *attachment, const struct stored *old);
int store_remove(const struct stored *entry);
/* Undoes store_write(), after which @written has its path. @store is as it was loaded before. */
void store_revert(const struct store *store, const struct attachment *written,
		  const struct stored *old);

#endif /* LCDBOARDCTL_STORE_H */
