site_name: Option adjustments
site_url: !ENV [SITE_URL, ""] # The workflows set it. Without it, the feed's links are relative.
docs_dir: site_src
theme:
  name: material
  font: false # Otherwise pages fetch fonts from a third party.
markdown_extensions: [tables]
validation:
  links: {unrecognized_links: ignore} # Hand-written pages link to generated ones, which MkDocs does not know.

plugins:
  - monep:
      bulletin: Avis aux membres
      # Each name is one text, or one for each language. Give it with the article that it takes in a sentence.
      publisher: {fr: l’entreprise de marché, en: the exchange}
      contact: {fr: le service des opérations de marché, en: Market Operations}
      clearing_house: {fr: la chambre de compensation, en: the clearing house}
      regulator: {fr: l’autorité de marché, en: the market regulator}
      keep_issued: true           # `monep lock` stores each notice in issued/, and nothing alters it afterwards.
      embargo: true               # A notice is held back until its date.
      archive_id: ARCHIVE_ID # Sets its feeds and calendar apart from others’. Never change it.
      # logo: logo.svg            # For the notices and the head of the site.
      # disclaimer: {fr: , en: }  # A statement for every page and PDF.
      # date_order: dmy           # Read 03/10/2003 as 3 October, instead of refusing it.
      # closures: [2026-12-24]    # Days without trading, on top of the rulebook's calendar.
