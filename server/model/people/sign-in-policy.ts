/** How people may sign in to this server. */
export interface SignInPolicy {
  allowsPasswords: boolean;
}

export const passwordsOnly: SignInPolicy = { allowsPasswords: true };
