// @ts-check
// A province opens as a project of its own. It takes the table along, so that Back still shows it.
"use strict";

como.commands.openProvince = (_button, province) => {
  const { forms, findings, view } = como.state;
  const kept = { "forms.provinces": forms.provinces, "findings.provinces": findings.provinces, "view.sorted_by": view.sorted_by };
  como.ask("open_province", province, () => como.set(kept));
};
