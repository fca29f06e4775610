package dev.glint.benchmarks.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;

/** The objects of the typed jobs. It is a bean, which both engines encode. */
public final class Review implements Serializable {
  private static final long serialVersionUID = 1;

  private long id;
  private int product;
  private int stars;
  private String country = "";
  private String text = "";

  public long getId() {
    return id;
  }

  public void setId(long id) {
    this.id = id;
  }

  public int getProduct() {
    return product;
  }

  public void setProduct(int product) {
    this.product = product;
  }

  public int getStars() {
    return stars;
  }

  public void setStars(int stars) {
    this.stars = stars;
  }

  public String getCountry() {
    return country;
  }

  public void setCountry(String country) {
    this.country = country;
  }

  public String getText() {
    return text;
  }

  public void setText(String text) {
    this.text = text;
  }

  Review weighted() {
    stars *= country.length();
    return this;
  }

  Iterator<String> words() {
    return Arrays.asList(text.split(" ")).iterator();
  }

  static long letters(Iterator<Review> reviews) {
    long letters = 0;
    while (reviews.hasNext()) {
      letters += reviews.next().text.length();
    }
    return letters;
  }
}
