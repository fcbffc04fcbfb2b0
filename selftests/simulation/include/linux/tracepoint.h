/* SPDX-License-Identifier: GPL-2.0 */
/* A tracepoint is a plain function. */
#ifndef _SIMULATION_LINUX_TRACEPOINT_H
#define _SIMULATION_LINUX_TRACEPOINT_H

#define TP_PROTO(...)				__VA_ARGS__
#define DECLARE_EVENT_CLASS(class, ...)		struct class##_event
#define DEFINE_EVENT(class, name, proto, args)	void trace_##name(proto)

#endif /* _SIMULATION_LINUX_TRACEPOINT_H */
