// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/process.h"
#include "board/board.h"
#include "board/models.h"
#include "driver.h"
#include "relay.h"

#define LOAD_LIMIT_MS 5000
#define LOAD_CHECK_MS 20

static bool is_loaded(void)
{
	return file_exists(CLASS_DIR, "attach");
}

char *driver_load(void)
{
	char *const argv[] = { "modprobe", "lcdboard", NULL };
	long long deadline;
	int err;

	if (is_loaded())
		return NULL;
	if (geteuid())
		return xstrdup("permission denied; only root may load the module, so use sudo");

	err = process_run(argv);
	/* Another port's attach may be loading it at this moment. */
	deadline = now_ms() + (err ? 0 : LOAD_LIMIT_MS);
	while (!is_loaded() && now_ms() < deadline)
		usleep(LOAD_CHECK_MS * 1000);
	if (is_loaded())
		return NULL;
	return xstrdup("'modprobe lcdboard' failed; see whether 'dkms status' lists it for this kernel, and whether Secure Boot refuses it");
}

/* What the driver last said about @tty since @log was opened, or NULL. */
static char *last_log_line(int log, const char *tty)
{
	char *prefix __autofree = xasprintf(";lcdboard: %s: ", tty);
	char record[1024];
	char *line = NULL;
	ssize_t len;

	while ((len = read(log, record, sizeof(record) - 1)) > 0) {
		const char *text;

		record[len] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strstr(record, prefix);
		if (text) {
			free(line);
			line = xstrdup(text + strlen(prefix));
		}
	}
	return line;
}

static const char *attach_cause(int err)
{
	switch (-err) {
	case EACCES:
		return "permission denied; only root may, so use sudo";
	case EPERM:
		return "it is the system console; use another port";
	case EBUSY:
		return "it is in use; stop the program that has it open";
	case ENOTTY:
		return "it is neither a serial port nor a pty";
	case ENODEV:
		return "the kernel has no such port";
	case EEXIST:
		return "the board's number is taken; choose another with --number";
	default:
		return NULL;
	}
}

static const char *text_of(const char *set_label)
{
	return strchr(set_label, '=') + 1;
}

/* The bytes that the entries with this @text take in the driver's line. */
static size_t room_of(const struct names *set_labels, const char *text)
{
	size_t room = 0;

	for (size_t i = 0; i < set_labels->count; i++)
		if (streq(text_of(set_labels->name[i]), text))
			room += strlen(" set-label=\"\"") + strlen(set_labels->name[i]);
	return room;
}

/* If each display has its own label, the one that takes the most room becomes the port's. */
static void shorten_labels(struct attachment *attachment)
{
	struct names list __autofree_names = attachment_values(attachment, OPT_SET_LABEL);
	char *others __autofree = NULL;
	const char *shared;

	if (list.count < 2 || (int)list.count != attachment_boards(attachment))
		return;

	shared = text_of(list.name[0]);
	for (size_t i = 1; i < list.count; i++)
		if (room_of(&list, text_of(list.name[i])) > room_of(&list, shared))
			shared = text_of(list.name[i]);
	for (size_t i = 0; i < list.count; i++)
		if (!streq(text_of(list.name[i]), shared))
			labels_add(&others, atoi(list.name[i]), text_of(list.name[i]));
	attachment_set(attachment, OPT_LABEL, shared);
	attachment_set(attachment, OPT_SET_LABEL, others);
}

/* @more is the rest of the line. @name is the port's for the user. */
static char *attach_tty(const char *tty, const char *more, const char *name,
			const struct attachment *attachment, int *err)
{
	char *logged __autofree = NULL;
	char *line __autofree = xasprintf("%s%s", tty, more);
	struct attachment sent __autofree_attachment = {};
	int log;

	attachment_inherit(&sent, attachment, DRIVER_OPTIONS);
	shorten_labels(&sent);
	for_each_board_option(id, &sent) {
		struct names values __autofree_names = attachment_values(&sent, id);

		for (size_t i = 0; i < values.count; i++)
			xappend(&line, " %s=\"%s\"", attachment_key(id), values.name[i]);
	}
	if (strlen(line) > LCDBOARD_ATTACH_MAX) {
		*err = -E2BIG;
		return xasprintf("cannot attach %s: its options take %zu bytes, and the driver reads %d; use shorter labels",
				 name, strlen(line), LCDBOARD_ATTACH_MAX);
	}

	/* An errno cannot say which word is wrong, but the kernel's log does. */
	log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (log >= 0)
		lseek(log, 0, SEEK_END);
	*err = file_write_text(CLASS_DIR, "attach", line);
	if (log >= 0) {
		logged = last_log_line(log, tty);
		close(log);
	}
	if (!*err)
		return NULL;
	return xasprintf("cannot attach %s: %s", name,
			 attach_cause(*err) ?: logged ?: strerror(-*err));
}

/* The boards last as long as somebody holds the pty's master, which the relay then does. */
static char *attach_address(const char *name, const struct attachment *attachment, int *err)
{
	const struct lcdboard_model *model = lcdboard_find_model(attachment->value[OPT_MODEL]);
	char *more __autofree = NULL;
	struct address address;
	char pty[32];
	const int master = relay_open_pty(pty, sizeof(pty));
	char *problem;

	*err = min(master, 0);
	if (*err || !address_parse(name, &address))
		return xasprintf("cannot make a pty for %s: %s", name, strerror(-*err));
	more = xasprintf(" address=%s own-port=%d", name, address.port == model->tcp_port);
	problem = attach_tty(pty, more, name, attachment, err);
	if (!problem) {
		*err = relay_start(master, &address, !model->protocol->may_be_silent &&
				   !strstr(attachment->value[OPT_QUIRK] ?: "",
					   lcdboard_quirk_name(LCDBOARD_WRITE_ONLY)));
		if (*err)
			problem = xasprintf("cannot start the relay for %s: %s", name, strerror(-*err));
	}
	close(master);
	return problem;
}

char *driver_attach(const char *port, const struct attachment *attachment, int *err)
{
	return is_address(port) ? attach_address(port, attachment, err) :
				  attach_tty(port, "", port, attachment, err);
}

char *driver_detach(const char *tty)
{
	int err = file_write_text(CLASS_DIR, "detach", tty);

	if (!err)
		return NULL;
	return xasprintf("cannot detach %s: %s", tty,
			 err == -EACCES ? attach_cause(err) : strerror(-err));
}
