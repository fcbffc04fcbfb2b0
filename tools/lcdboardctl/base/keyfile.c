// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "file.h"
#include "keyfile.h"
#include "text.h"

#define BLANKS " \t"
#define WIDE(ascii) (0xfee0 + (ascii))

/* What word processors and web pages leave in pasted text, and what it stands for. */
static const struct {
	const char *utf8;
	const char *plain;
} lookalikes[] = {
	{ "\u00a0", " " }, { "\u202f", " " }, { "\u3000", " " }, { "\u200b", "" },
	{ "\ufeff", "" }, { "\u2212", "-" }, { "\u2013", "-" },
};

/* Replaces lookalikes up to the first quotation mark, behind which text is taken as it is. */
static void make_plain(char *line)
{
	char *out = line;

	while (*line && *line != '"' && *line != '\'') {
		size_t i = 0;
		u32 code;

		/* East Asian input methods type ASCII in a wide form. */
		if (utf8_decode(line, &code) == 3 && code >= WIDE('!') && code <= WIDE('~')) {
			*out++ = code - WIDE(0);
			line += 3;
			continue;
		}
		while (i < ARRAY_SIZE(lookalikes) && !starts_with(line, lookalikes[i].utf8))
			i++;
		if (i == ARRAY_SIZE(lookalikes)) {
			*out++ = *line++;
			continue;
		}
		line += strlen(lookalikes[i].utf8);
		if (*lookalikes[i].plain)
			*out++ = *lookalikes[i].plain;
	}
	memmove(out, line, strlen(line) + 1);
}

static bool starts_comment(const char *text)
{
	return *text == '#' || *text == ';';
}

/* Takes the quotes off @value, in place. Returns what is wrong, or NULL. */
static const char *unquote(char *value, char **comment)
{
	const char quote = *value;
	char *in = value + 1;

	for (; *in != quote; in++) {
		if (quote == '"' && in[0] == '\\' && (in[1] == '"' || in[1] == '\\'))
			in++;
		if (!*in)
			return "the closing quotation mark is missing";
		*value++ = *in;
	}
	*value = '\0';
	in += 1 + strspn(in + 1, BLANKS);
	if (*in && !starts_comment(in))
		return "text follows the closing quotation mark; write \\\" for one inside a value";
	*comment = *in ? in + 1 : NULL;
	return NULL;
}

/* Returns the text of the comment, or NULL. */
static char *cut_comment(char *value)
{
	for (char *at = value; *at; at++) {
		if (starts_comment(at) && (at == value || strchr(BLANKS, at[-1]))) {
			*at = '\0';
			trim(value);
			return at + 1;
		}
	}
	return NULL;
}

/* Splits a line that is neither blank nor a comment. Returns what is wrong, or NULL. */
static const char *split_line(char *line, struct keyfile_entry *entry)
{
	char *separator = strpbrk(line, "=:");
	const char *problem = NULL;

	if (*line == '{')
		return "this looks like JSON; expected NAME = VALUE lines, as 'save' prints them";
	if (!separator || separator == line)
		return "expected NAME = VALUE, or a comment that starts with #";

	*separator = '\0';
	entry->name = trim(line);
	for (char *c = entry->name; *c; c++)
		*c = tolower((unsigned char)*c);

	entry->value = trim(separator + 1);
	if (*entry->value == '"' || *entry->value == '\'') {
		problem = unquote(entry->value, &entry->comment);
	} else {
		entry->comment = cut_comment(entry->value);
		entry->cut_at_hash = entry->comment;
	}

	if (!problem && !(is_utf8(entry->name) && is_utf8(entry->value)))
		return "this line is not UTF-8; save the file as UTF-8";
	return problem;
}

static const char *check_format(const char *value)
{
	int format;

	if (!parse_int(value, &format) || format < 1)
		return "the format must be a number, such as 1";
	return format > KEYFILE_FORMAT ? "this format needs a newer lcdboardctl" : NULL;
}

static const char *parse_line(struct keyfile *file, char *line, unsigned int number)
{
	struct keyfile_entry entry = { .line = number };
	const char *problem;

	make_plain(line);
	trim(line);
	if (!*line || starts_comment(line))
		return NULL;

	problem = split_line(line, &entry);
	if (problem)
		return problem;
	if (streq(entry.name, "format"))
		return check_format(entry.value);

	entry.name = xstrdup(entry.name);
	entry.value = xstrdup(entry.value);
	entry.comment = entry.comment ? xstrdup(entry.comment) : NULL;
	file->entry = xgrow(file->entry, file->count, sizeof(entry));
	file->entry[file->count++] = entry;
	return NULL;
}

/* Ends the line at *@rest, and moves on to the next. Returns NULL after the last. */
static char *take_line(char **rest)
{
	char *line = *rest, *end = line + strcspn(line, "\r\n");

	if (!*line)
		return NULL;
	*rest = end + (starts_with(end, "\r\n") ? 2 : !!*end);
	*end = '\0';
	return line;
}

char *keyfile_parse(struct keyfile *file, const char *name, const char *data, size_t size)
{
	char *text __autofree = text_decode((const u8 *)data, size);
	char *rest = text, *line;

	*file = (struct keyfile){};
	if (!text)
		return xasprintf("%s: this is not a text file", name);

	for (unsigned int number = 1; (line = take_line(&rest)); number++) {
		const char *problem = parse_line(file, line, number);

		if (problem) {
			keyfile_free(file);
			return xasprintf("%s:%u: %s", name, number, problem);
		}
	}
	return NULL;
}

static char *explain_read_error(const char *path, int err)
{
	if (err == -EFBIG)
		return xasprintf("%s: over 1 MiB, which is too large for a settings file", path);
	return xasprintf("%s: %s", path, err == -ESPIPE ? "it is not an ordinary file" : strerror(-err));
}

char *keyfile_load(struct keyfile *file, const char *path)
{
	char *data __autofree = NULL;
	int fd = streq(path, "-") ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_NOCTTY);
	size_t size = 0;
	int err = fd < 0 ? -errno : fd_read(fd, &data, &size);

	*file = (struct keyfile){};
	if (fd >= 0)
		close(fd);
	return err ? explain_read_error(path, err) : keyfile_parse(file, path, data, size);
}

char *keyfile_load_stored(struct keyfile *file, const char *path)
{
	char *data __autofree = NULL;
	size_t size = 0;
	const int err = file_read(*path == '/' ? "" : ".", path, &data, &size);

	*file = (struct keyfile){};
	return err ? explain_read_error(path, err) : keyfile_parse(file, path, data, size);
}

void keyfile_free(struct keyfile *file)
{
	for (size_t i = 0; i < file->count; i++) {
		free(file->entry[i].name);
		free(file->entry[i].value);
		free(file->entry[i].comment);
	}
	free(file->entry);
	*file = (struct keyfile){};
}

void keyfile_append(char **text, const char *name, const char *value)
{
	char *quoted __autofree = NULL;
	char *out;

	if (*value && *value != ' ' && !ends_with(value, " ") && !strpbrk(value, "#;\"'") &&
	    is_printable_ascii(value)) {
		xappend(text, "%s = %s\n", name, value);
		return;
	}

	quoted = xzalloc(2 * strlen(value) + 1);
	for (out = quoted; *value; value++) {
		if (*value == '"' || *value == '\\')
			*out++ = '\\';
		*out++ = *value;
	}
	xappend(text, "%s = \"%s\"\n", name, quoted);
}

/* Takes the entry of this name out of @file, by leaving it without a line. */
static const struct keyfile_entry *take_entry(struct keyfile *file, const char *name)
{
	for (size_t i = 0; i < file->count; i++) {
		if (file->entry[i].line && same_letters(name, file->entry[i].name)) {
			file->entry[i].line = 0;
			return &file->entry[i];
		}
	}
	return NULL;
}

static void update_line(char **text, const char *line, const struct keyfile_entry *old,
			const struct keyfile_entry *new)
{
	if (!new) {
		xappend(text, "# %s\n", line);
	} else if (streq(old->value, new->value) && !(old->cut_at_hash && ends_with(old->name, "label"))) {
		xappend(text, "%s\n", line);
	} else {
		keyfile_append(text, new->name, new->value);
		if (old->comment) {
			(*text)[strlen(*text) - 1] = ' ';
			xappend(text, "#%s\n", old->comment);
		}
	}
}

char *keyfile_update(const char *data, size_t size, const char *wanted)
{
	struct keyfile old __autofree_keyfile = {}, new __autofree_keyfile = {};
	char *problem __autofree = keyfile_parse(&old, "", data, size) ?:
				   keyfile_parse(&new, "", wanted, strlen(wanted));
	char *lines __autofree = text_decode((const u8 *)data, size);
	char *text = NULL, *rest = lines, *line;
	size_t at = 0;

	if (problem || !old.count)
		return xstrdup(wanted);
	for (unsigned int number = 1; (line = take_line(&rest)); number++) {
		if (at < old.count && old.entry[at].line == number) {
			update_line(&text, line, &old.entry[at], take_entry(&new, old.entry[at].name));
			at++;
		} else {
			xappend(&text, "%s\n", line);
		}
	}
	for (size_t i = 0; i < new.count; i++)
		if (new.entry[i].line)
			keyfile_append(&text, new.entry[i].name, new.entry[i].value);
	return text ?: xstrdup("");
}
