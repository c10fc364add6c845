import { currentLanguage, t, tr } from '../../../language.ts';

interface Alpha {
  alpha: number | null;
  alphaNote?: string;
}

export interface Share {
  compared: number;
  agreed: number;
}

export interface FieldAgreement extends Share, Alpha {
  pointer: string;
  agreement: number | null;
  kappa: number | null;
  note?: string;
  confusion?: { first?: unknown; second?: unknown; count: number }[];
  tags?: ({ tag: unknown; used: number } & Alpha)[];
  f1?: number;
}

export interface AgreementData {
  roles: string[];
  documents: number;
  rated: number;
  excluded: number;
  truncated: boolean;
  fields: FieldAgreement[];
  lists: { pointer: string; f1: number }[];
  people: ({ user: string; documents: number } & Share)[];
}

export const fieldName = (pointer: string): string => pointer || tr(t`The whole content`);

export const formatFigure = (figure: number): string =>
  figure.toLocaleString(currentLanguage(), { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** Rounds down, since rounding up would show 100% beside a disagreement. */
export const formatShare = ({ agreed, compared }: Share): string =>
  compared === 0
    ? '–'
    : (Math.floor((100 * agreed) / compared) / 100).toLocaleString(currentLanguage(), { style: 'percent' });
