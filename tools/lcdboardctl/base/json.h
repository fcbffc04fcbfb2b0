/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A JSON writer. @key names a member of an object, and is NULL inside an array or at the top.
 * A document is printed, as one line, only when its outermost value is closed, so a command that
 * fails halfway leaves no broken text behind.
 */
#ifndef LCDBOARDCTL_JSON_H
#define LCDBOARDCTL_JSON_H

#include "util.h"

/* Set by --json. */
extern bool json_mode;

void json_object(const char *key);
void json_array(const char *key);
/* Closes the innermost object or array. */
void json_end(void);
/* NULL gives null. Bytes that are not UTF-8 become U+FFFD. */
void json_string(const char *key, const char *value);
__printf(2, 3) void json_format(const char *key, const char *format, ...);
/* An array of the words in @list, which spaces or commas separate. */
void json_words(const char *key, const char *list);
void json_int(const char *key, long long value);
/* A number with @decimals digits after the point: json_fixed(key, 59940, 3) gives 59.940. */
void json_fixed(const char *key, long long value, unsigned int decimals);
void json_bool(const char *key, bool value);
/* @text is a value in JSON already. */
void json_literal(const char *key, const char *text);
/* json_discard() drops what has been added since json_keep(), or else the whole document. */
void json_keep(void);
void json_discard(void);
/* Drops the whole document in any case. */
void json_reset(void);

#endif /* LCDBOARDCTL_JSON_H */
