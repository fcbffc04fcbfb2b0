/* SPDX-License-Identifier: GPL-2.0 */
/* Handing a port to the driver under a number of its own: what "attach" and "setup" share. */
#ifndef LCDBOARDCTL_BINDING_H
#define LCDBOARDCTL_BINDING_H

#include "store.h"

/* In all of these, @own is the port's entry in @store, or NULL. */

bool binding_exists(const struct port *port);
/* Returns NULL or an allocated message. The attachment gets a number if it has none. */
char *binding_make(const struct port *port, struct attachment *attachment,
		   const struct store *store, const struct stored *own);
/* Describes the boards that the port has now. */
void binding_describe(const struct port *port, struct attachment *attachment);
/* Prints the port's boards, or adds them to the open JSON array. */
void binding_print(const struct port *port);
/* The last step. @stored is NULL for an attachment that is not kept. */
void binding_start_units(const struct port *port, const struct attachment *wanted,
			 const struct attachment *stored, bool applies_settings);
/* An allocated line for each stored attachment that is not attached; or NULL. */
char *binding_missing(void);
/* At a terminal, waits a moment for an answer on the port, and says so if none comes. */
void binding_warn_of_silence(const struct port *port);
/* @label is the value of --label, or NULL. */
void binding_warn_of_unused_label(const struct port *port, const char *label);
/* Fills @wanted's gaps among the options in @mask from @own, and names those that cannot be kept. */
void binding_keep(struct attachment *wanted, const struct stored *own, u64 mask);
/* Another port's entry that has a claim on one of the attachment's numbers, or NULL. */
const struct stored *binding_rival(const struct attachment *attachment, const struct store *store,
				   const struct stored *own);

/* These return an exit status, and have said why. */
/* With "-d all", fails if binding_missing() has a line. Standard output is left alone. */
int binding_note_missing(const struct args *args);
/* Fails if binding_rival() finds one. */
int binding_check_number(const struct attachment *attachment, const struct store *store,
			 const struct stored *own);
/* Fills @wanted's gaps from an attached port. The two must agree in the options in @fixed. */
int binding_adopt(const struct port *port, struct attachment *wanted, u64 fixed);
/* The stored labels may still be meant only if the attached boards have none. */
u64 binding_labels_to_keep(const struct attachment *adopted);
/* Gives the attachment its port and its path. A file that says the same is left alone. */
int binding_persist(const struct port *port, struct attachment *attachment,
		    const struct stored *own);

#endif /* LCDBOARDCTL_BINDING_H */
