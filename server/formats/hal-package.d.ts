declare module 'hal' {
  interface Attributes {
    href: string;
    templated?: boolean;
    title?: string;
    name?: string;
  }
  const hal: { Link: new (rel: string, attributes: Attributes) => Attributes & { rel: string } };
  export default hal;
}
