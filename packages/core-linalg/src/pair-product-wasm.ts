// Made from assembly/pair-product.as by `pnpm kernels`.
export const WASM =
  'te?e*e,rtttr{rev;efefefefeftiwr.ehe eB[#memory#itt.irtmcrd#multiply#tt]eCreRiiefreC.usts;|(u=hctttttttttttttttt,msrs;nieoe)oit,[.usis[/(usms.sioide)=ht(tsi=h].t=h=+r=h=cr,msin:e),icraas(s;n(eoe)sm=ha(ts;nre),;craaa';
