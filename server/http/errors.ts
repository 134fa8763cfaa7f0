import type { FastifyError, FastifyReply } from 'fastify';
import type { RefusalBody } from '../../shared/api/release.ts';
import { error, Refusal } from '../../shared/problem.ts';
import { SECURITY_HEADERS } from './guard.ts';

/** The status for each problem that has one of its own, the weightiest first. Any other refusal is 422. */
const STATUSES: [status: number, codes: string[]][] = [
  [422, ['rolled-back', 'rollback-failed']],
  [
    409,
    [
      'stale-plan',
      'config-exists',
      'plan-has-errors',
      'replanned',
      'busy',
      'interrupted',
      'cannot-undo',
      'nothing-to-undo',
    ],
  ],
  [409, ['stale-config']],
  [401, ['no-token']],
  [403, ['foreign-request', 'read-only', 'outside-project']],
  [404, ['not-found', 'unknown-package']],
];

export function sendRefusal(reply: FastifyReply, body: RefusalBody): FastifyReply {
  const [status = 422] = STATUSES.find(([, codes]) => body.problems.some(({ code }) => codes.includes(code))) ?? [];
  return reply.code(status).send(body);
}

export const sendFault = (reply: FastifyReply, fault: string) =>
  reply.code(500).send({ problems: [error('fault', `bmv has a fault: ${fault}`, { hint: 'Please report it.' })] });

/** Gives every failure the API's one shape, those that fastify raises included. */
export function sendError(thrown: FastifyError, _request: unknown, reply: FastifyReply): FastifyReply {
  reply.headers(SECURITY_HEADERS);
  if (thrown instanceof Refusal) return sendRefusal(reply, { problems: thrown.problems });
  const { statusCode = 500, message } = thrown;
  if (statusCode >= 500) return sendFault(reply, message);
  const hint = 'See /api/openapi.json for what each route takes.';
  return reply.code(statusCode).send({ problems: [error('bad-request', message, { hint })] });
}
