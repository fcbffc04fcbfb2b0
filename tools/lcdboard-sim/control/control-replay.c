// SPDX-License-Identifier: GPL-2.0
/* The control command that takes records from a report of lcdboardctl, whole or line by line. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "control.h"

#define BLANKS	" \t\r"

/* Takes pairs of hex digits, and tells how many there were, even if not all fit. */
static size_t take_bytes(const char **text, struct recorded *bytes)
{
	size_t count = 0;

	for (;; *text += 2, count++) {
		*text += strspn(*text, BLANKS);
		if (strspn(*text, "0123456789abcdefABCDEF") != 2)
			break;
		if (count < sizeof(bytes->data))
			bytes->data[bytes->len++] = hex_value((const u8 *)*text, 2);
	}

	return count;
}

/* False if the line has another form. @fits tells whether it is within the limits. */
static bool parse_record(const char *line, struct record *record, bool *fits)
{
	*record = (struct record){};

	line += strspn(line, BLANKS);
	if (*line++ != '>')
		return false;

	*fits = take_bytes(&line, &record->request) <= MAX_FRAME;
	if (!record->request.len || *line++ != '<')
		return false;

	*fits &= take_bytes(&line, &record->reply) <= MAX_REPLY;

	return !*line;
}

/* @where starts the message of a failure. */
static bool add_record(struct call *call, const char *where, struct replay *replay,
		       const struct record *record, bool fits)
{
	struct record *place = replay_find(replay, record->request.data, record->request.len);

	if (!fits)
		return fail(call, "%sa request has at most %d bytes, and a reply %d", where,
			    MAX_FRAME, MAX_REPLY);
	if (!place && replay->count == MAX_RECORDS)
		return fail(call, "%sthere is room for only %d different requests", where,
			    MAX_RECORDS);

	if (!place)
		place = &replay->records[replay->count++];
	*place = *record;

	return true;
}

/* Only a regular file, since waiting for a pipe would stall the line. */
static bool read_report(struct call *call, const char *path, char text[MAX_REPORT_SIZE + 1])
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	struct stat status;
	bool regular;
	ssize_t len;
	int error;

	if (fd < 0)
		return fail(call, "cannot open %s: %s", path, strerror(errno));

	regular = !fstat(fd, &status) && S_ISREG(status.st_mode);
	len = regular ? read(fd, text, MAX_REPORT_SIZE + 1) : 0;
	error = errno;
	close(fd);

	if (!regular)
		return fail(call, "%s is not a regular file", path);
	if (len < 0)
		return fail(call, "cannot read %s: %s", path, strerror(error));
	if (len > MAX_REPORT_SIZE)
		return fail(call, "%s is larger than %d bytes", path, MAX_REPORT_SIZE);
	if (memchr(text, '\0', len))
		return fail(call, "%s is not a text file", path);

	text[len] = '\0';

	return true;
}

/* No query can show these, but the driver has learnt them from its writes. */
static u64 styles_in_quirks(const char *quirks)
{
	return (strstr(quirks, "no-key-echo") ? STYLE_NO_KEY_ECHO : 0) |
	       (strstr(quirks, "answers-sets") ? STYLE_ANSWERS_SETS : 0);
}

static bool replace_records(struct call *call, const char *path)
{
	static char text[MAX_REPORT_SIZE + 1];
	static struct replay new;
	const char *quirks;
	char *rest = text;

	if (!read_report(call, path, text))
		return false;

	/* They have the last section. */
	quirks = strstr(text, ": quirks");
	new.noted = quirks ? styles_in_quirks(quirks) : 0;
	new.count = 0;
	for (unsigned int number = 1; rest; number++) {
		char where[MAX_LINE];
		struct record record;
		bool fits;

		if (!parse_record(strsep(&rest, "\n"), &record, &fits))
			continue;

		scnprintf(where, sizeof(where), "%s:%u: ", path, number);
		if (!add_record(call, where, &new, &record, fits))
			return false;
	}

	if (!new.count)
		return fail(call, "%s has no line such as '> C8 3F < C8 3F 31'", path);

	new.styles = call->sim->replay.styles;
	call->sim->replay = new;

	return true;
}

static bool add_line(struct call *call, const char *line)
{
	struct record record;
	bool fits;

	if (!parse_record(line, &record, &fits))
		return fail(call, "a record looks like '> C8 3F < C8 3F 31' or '> E5 3F <'");

	return add_record(call, "", &call->sim->replay, &record, fits);
}

static bool do_replay(struct call *call, char **args)
{
	bool done = true;

	if (!strcmp(args[0], "clear") && !args[1]) {
		call->sim->replay.count = 0;
		call->sim->replay.noted = 0;
	} else if (!strcmp(args[0], "quirks") && args[1]) {
		call->sim->replay.noted = styles_in_quirks(call->rest);
	} else if (*call->rest == '>') {
		done = add_line(call, call->rest);
	} else {
		done = replace_records(call, call->rest);
	}

	if (done)
		replay_load(&call->sim->chain);

	return done;
}

const struct command replay_commands[] = {
	{ "replay", "FILE|clear|quirks NAME...|> HEX... < [HEX...]", 1, MAX_WORDS, do_replay },
	{}
};
