/** What the workbench reads of the API's resources. */

export interface Named {
  id: string;
  name: string;
}

export interface UserData extends Named {
  admin?: boolean;
}

export interface SchemaData extends Named {
  version: number;
  roles: string[];
  decider: string;
  blind: boolean;
  created: string;
}

export type Status = 'not-started' | 'in-progress' | 'ready-for-review' | 'final';

export interface DocumentData extends Named {
  schema: string;
  status: Status;
  created: string;
  /** Of the newest revision in sight, like `updated`. */
  author?: string;
  updated: string;
}

export interface LineData extends Named {
  schema: string;
  document: string;
  role: string;
  decider: boolean;
  own: boolean;
  number: number;
  final: boolean;
  author?: string;
  updated: string;
}

export interface RevisionData extends Named {
  number: number;
  schema: string;
  document: string;
  /** Absent for `initial`, which belongs to every line. */
  role?: string;
  author?: string;
  created: string;
  message?: string;
  final: boolean;
  parent: string | null;
  merged: string[];
}
