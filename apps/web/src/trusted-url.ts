interface Policy {
  createScriptURL(url: string): string;
}

const { trustedTypes } = globalThis as { trustedTypes?: { createPolicy(name: string, rules: Policy): Policy } };
const policy = trustedTypes?.createPolicy("workers", { createScriptURL: (url) => url });

/** Lets a worker start from an address. It is only for the site's own scripts. */
export const trustedUrl = (url: string): string => policy?.createScriptURL(url) ?? url;
