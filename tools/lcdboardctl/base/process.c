// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <signal.h>
#include <spawn.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "file.h"
#include "process.h"

#define RELAY_USER "lcdboard"
/* Debian and systemd give none of these IDs out, and they exist even in a container. */
#define FIRST_SPARE_ID 65520
#define LAST_SPARE_ID 65533

static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
static atomic_int interrupted;

int process_run(char *const argv[])
{
	char *in_sbin __autofree = xasprintf("/sbin/%s", argv[0]);
	posix_spawn_file_actions_t actions;
	int status = -1, err;
	pid_t pid;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
	err = posix_spawnp(&pid, argv[0], &actions, NULL, argv, environ);
	/* udev and cron leave /sbin out of the path. */
	if (err == ENOENT)
		err = posix_spawn(&pid, in_sbin, &actions, NULL, argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	if (err)
		return -err;

	while (waitpid(pid, &status, 0) < 0 && errno == EINTR)
		;
	return status ? -EIO : 0;
}

/*
 * Leaves the caller's session and files, but for @keep and @keep_too. Whoever reads the caller's
 * output, or holds a lock for it, must not wait for this process too.
 */
static void go_to_background(int keep, int keep_too)
{
	struct names open_files __autofree_names = dir_list("/proc/self/fd");

	setsid();
	for (size_t i = 0; i < open_files.count; i++)
		if (atoi(open_files.name[i]) != keep && atoi(open_files.name[i]) != keep_too)
			close(atoi(open_files.name[i]));
	dup2(open("/dev/null", O_RDWR), STDOUT_FILENO);
	if (open("/dev/kmsg", O_WRONLY) < 0)
		dup2(STDOUT_FILENO, STDERR_FILENO);
}

/* The units know only the usual folder of stored ports. */
bool process_has_units(void)
{
	return !secure_getenv("LCDBOARD_CONFIG_DIR") && file_exists("/run/systemd", "system");
}

int process_start_self(char *const argv[])
{
	char *self __autofree = realpath("/proc/self/exe", NULL);
	const pid_t pid = self ? fork() : -1;

	if (pid)
		return pid < 0 ? -errno : 0;
	go_to_background(-1, -1);
	execv(self, argv);
	_exit(EXIT_FAILURE);
}

static bool become(uid_t user, gid_t group)
{
	return !chdir("/") && !setgroups(0, NULL) && !setresgid(group, group, group) &&
	       !setresuid(user, user, user) && !prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
}

static bool can_log_in(const struct passwd *user)
{
	return !user->pw_uid ||
	       !(ends_with(user->pw_shell, "/nologin") || ends_with(user->pw_shell, "/false"));
}

/* Any process may signal those of its own user, so a shared one such as nobody would not do. */
static bool drop_privileges(void)
{
	const struct passwd *own = getpwnam(RELAY_USER);

	/* A kiosk's own account may have that name too, but then it can log in. */
	if (own && !can_log_in(own))
		return become(own->pw_uid, own->pw_gid);
	for (uid_t id = LAST_SPARE_ID; id >= FIRST_SPARE_ID; id--)
		if (!getpwuid(id) && !getgrgid(id))
			return become(id, id);
	return false;
}

static bool await_byte(int fd)
{
	ssize_t len;
	char byte;

	do
		len = read(fd, &byte, 1);
	while (len < 0 && errno == EINTR);
	return len == 1;
}

int process_fork_unprivileged(int keep)
{
	int ready[2];
	char byte = 0;
	pid_t pid;

	fflush(NULL);
	if (pipe2(ready, O_CLOEXEC))
		return -errno;
	pid = fork();
	if (!pid) {
		for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
			signal(signals[i], SIG_DFL);
		go_to_background(keep, ready[1]);
		if (!drop_privileges() || write(ready[1], &byte, 1) != 1)
			_exit(EXIT_FAILURE);
		close(ready[1]);
		return 0;
	}

	pid = pid < 0 ? -errno : pid;
	close(ready[1]);
	if (pid > 0 && !await_byte(ready[0]))
		pid = -EPERM;
	close(ready[0]);
	return pid;
}

void *process_share(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	return memory == MAP_FAILED ? NULL : memory;
}

static void take_signal(int number)
{
	interrupted = true;
}

void process_catch_signals(void)
{
	const struct sigaction action = { .sa_handler = take_signal };

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		struct sigaction old;

		/* What nohup has told us to ignore stays ignored. */
		if (!sigaction(signals[i], NULL, &old) && old.sa_handler != SIG_IGN)
			sigaction(signals[i], &action, NULL);
	}
}

bool process_is_interrupted(void)
{
	return interrupted;
}
