import type { Links } from '../framework/resource.ts';
import { to } from '../framework/target.ts';
import type { DescribeMessage } from '../model/webhooks/sender.ts';
import { webhookOf } from '../model/webhooks/webhooks.ts';
import { describeEvent } from '../resources/events/event.ts';
import type { Services } from './services.ts';

/** Describes an event to a webhook as a stream would. There is no request here to take the root of its links from. */
export const webhookData =
  ({ layout, publicUrl }: Pick<Services, 'layout' | 'publicUrl'>): DescribeMessage =>
  (webhook, event) => {
    const { state, links } = event
      ? describeEvent(event)
      : { state: {}, links: { about: to(webhookOf(webhook)) } };
    const targets: Links = { self: event?.schema && to(event), ...links };
    const _links: Record<string, { href: string }> = {};
    for (const [relation, target] of Object.entries(targets)) {
      if (target && 'kind' in target)
        _links[relation] = { href: (publicUrl ?? webhook.root) + layout.reference(target) };
    }
    // A comment is named by the start of its text, which is content.
    return event?.about?.kind === 'comment' ? { ...state, subject: undefined, _links } : { ...state, _links };
  };
