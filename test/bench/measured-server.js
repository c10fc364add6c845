// A server for a benchmark to fork. It sends its URL, and then answers each message with its peak memory in MB.
import process from 'node:process';

const [entry, store, adminPassword] = process.argv.slice(2);
const { serve } = await import(entry);
const { url } = await serve({ port: 0, store, adminPassword });
process.on('message', () => process.send(Math.round((process.resourceUsage().maxRSS * 1024) / 1e6)));
process.on('disconnect', () => process.exit());
process.send(url);
