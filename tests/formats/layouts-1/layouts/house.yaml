format: 1
title: The clearing system's file of positions
source: Made up, to pin format 1. Never edit this folder.
columns:
  expiry: Verfall
  type: Art
  strike: Basispreis
  open_interest: Offen
  settlement_price: Abrechnung
  lot:
set:
  class: BRL
where:
  Tag: 2026-05-29
  Produkt: [Brasseries, Brasseries du Loir]
values:
  type: {K: call, V: put}
