
// Builds the report.

showVerdict();
showFacts();
showKeyFigures();
showAllFigures();
if (lastSample < 1) {
  byId("flight").hidden = true;
} else {
  showEvents();
  showPlayer();
  showOverview();
  showCloseUp();
  showTargetView();
  showPicture();
  showCharts();
  // A third of the way in, the maps have trails and a plan to show; the start has neither.
  moment.go(Math.round(lastSample / 3));
}
