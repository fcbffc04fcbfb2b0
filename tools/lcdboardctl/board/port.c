// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <glob.h>
#include <linux/major.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/message.h"
#include "board.h"
#include "port.h"

#define FIRST_SERIAL_MINOR 64

bool port_is_pty(const struct port *port)
{
	return major(port->device) >= UNIX98_PTY_SLAVE_MAJOR &&
	       major(port->device) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

bool port_is_same(const struct port *a, const struct port *b)
{
	return a->device && b->device && streq(a->name, b->name);
}

static int find_address(const char *word, struct port *port)
{
	struct address address;

	if (!address_parse(word, &address))
		return -EDESTADDRREQ;
	snprintf(port->name, sizeof(port->name), "%s", address.name);
	port->device = NETWORK_DEVICE;
	return 0;
}

bool port_is_at(const struct port *port, const char *path)
{
	struct stat st;

	return !stat(path, &st) && S_ISCHR(st.st_mode) && st.st_rdev == port->device;
}

int port_find(const char *word, struct port *port)
{
	char *link __autofree = NULL, *dir __autofree = NULL, *entry __autofree = NULL;
	struct stat st;

	*port = (struct port){};
	if (is_address(word))
		return find_address(word, port);
	snprintf(port->path, sizeof(port->path), "/dev/%s", word);
	if ((strchr(word, '/') && !starts_with(word, "pts/")) ||
	    (access(port->path, F_OK) && !access(word, F_OK)))
		snprintf(port->path, sizeof(port->path), "%s", word);
	if (stat(port->path, &st))
		return -errno;
	if (!S_ISCHR(st.st_mode))
		return -ENOTTY;
	port->device = st.st_rdev;
	if (port_is_pty(port)) {
		snprintf(port->name, sizeof(port->name), "pts/%u", minor(st.st_rdev));
		return 0;
	}

	link = xasprintf("/sys/dev/char/%u:%u", major(st.st_rdev), minor(st.st_rdev));
	dir = realpath(link, NULL);
	entry = dir ? xasprintf("/tty/%s", basename(dir)) : NULL;
	if (!dir || !ends_with(dir, entry))
		return -ENOTTY;
	snprintf(port->name, sizeof(port->name), "%s", basename(dir));
	return 0;
}

bool port_find_board(const char *word, struct port *port)
{
	struct board *boards __autofree = NULL;
	size_t count = board_list(&boards);

	if (!port_find(word, port))
		return true;
	for (size_t i = 0; i < count; i++) {
		if (!board_is_called(&boards[i], word))
			continue;
		/* The driver knows only its own spelling, which in 1.0.0 kept an address's zeros. */
		port_find(boards[i].port, port);
		snprintf(port->name, sizeof(port->name), "%s", boards[i].port);
		return true;
	}
	return false;
}

static char *list_ports(void)
{
	struct names ttys __autofree_names = dir_list(TTY_DIR);
	char *list = NULL;

	for (size_t i = 0; i < ttys.count; i++) {
		char *dir __autofree = xasprintf(TTY_DIR "/%s", ttys.name[i]);

		/* A PC has spare ttyS nodes with no UART behind them. */
		if (file_exists(dir, "device") && !file_holds(dir, "type", "0"))
			xappend(&list, "%s/dev/%s", list ? " " : "", ttys.name[i]);
	}
	return list ?: xstrdup("none");
}

int port_select(const char *word, struct port *port)
{
	int err = port_find(word, port);

	char *ports __autofree = err ? list_ports() : NULL;

	if (err == -EDESTADDRREQ)
		return fail_usage("'%.100s' is no address; write " ADDRESS_FORM, word);
	if (err == -ENOENT && strchr(word, ':') && !strchr(word, '/'))
		return fail("there is no port %s; for the network, write " ADDRESS_FORM, word);
	if (err == -ENOENT)
		return fail("there is no port %s; it is unplugged, or the firmware has bound a driver to it. Serial ports here: %s",
			    word, ports);
	if (err == -ENOTTY)
		return fail("%s is not a serial port. Serial ports here: %s", word, ports);
	if (err)
		return fail("%s: %s", word, strerror(-err));
	return EXIT_DONE;
}

static bool is_console(const struct port *port)
{
	char *active __autofree = file_text(TTY_DIR "/console", "active");
	char *rest = active;
	const char *name;

	/* The screen's own terminals; and /dev/tty, /dev/console and /dev/ptmx. */
	if ((major(port->device) == TTY_MAJOR && minor(port->device) < FIRST_SERIAL_MINOR) ||
	    (major(port->device) == TTYAUX_MAJOR && minor(port->device) <= 2))
		return true;
	while ((name = strsep(&rest, " ")))
		if (streq(name, port->name))
			return true;
	return false;
}

/* Returns a process that has the port open, or 0. Only root sees those of other users. */
static int find_holder(const struct port *port)
{
	glob_t files;
	int pid = 0;

	/* Whatever plays a board on a pty keeps it open. Only our own terminal is off limits. */
	if (glob(port_is_pty(port) ? "/proc/self/fd/[012]" : "/proc/[0-9]*/fd/*", GLOB_NOSORT,
		 NULL, &files))
		return 0;
	for (size_t i = 0; i < files.gl_pathc && !pid; i++) {
		char target[sizeof("/dev/")] = "";

		/* stat() on a file of a dead network mount would hang. */
		if (readlink(files.gl_pathv[i], target, sizeof(target) - 1) > 0 &&
		    streq(target, "/dev/") && port_is_at(port, files.gl_pathv[i]))
			pid = atoi(files.gl_pathv[i] + strlen("/proc/")) ?: getpid();
	}
	globfree(&files);
	return pid;
}

int port_check_free(const struct port *port)
{
	struct board *boards __autofree = NULL;
	int pid;

	if (is_console(port))
		return fail("%s is the system console; use another port, or move the console (console= on the kernel's command line)",
			    port->name);

	if (board_list_port(port->name, &boards))
		return fail("%s is in use: it is attached as %s (%s); 'lcdboardctl detach %s' frees it",
			    port->name, boards[0].name, boards[0].model, port->name);

	pid = port->device == NETWORK_DEVICE ? 0 : find_holder(port);
	if (pid) {
		char *dir __autofree = xasprintf("/proc/%d", pid);
		char *program __autofree = file_text(dir, "comm");

		return fail("%s is in use by %s (process %d); stop that first", port->name,
			    program ?: "a program", pid);
	}
	return EXIT_DONE;
}
